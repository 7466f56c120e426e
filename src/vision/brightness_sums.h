/* A picture's brightness as a summed-area table, for work that asks for very many means. */
#pragma once

#include "vision/picture.h"

typedef struct BrightnessSums BrightnessSums;

/* Takes 8 bytes an element. Free it with g_free. */
BrightnessSums *brightness_sums_new(const Picture *picture);
/* The brightness of picture_mean_around, in a time that does not grow with the side. */
double brightness_sums_mean_around(const BrightnessSums *sums, Spot middle, double side);
