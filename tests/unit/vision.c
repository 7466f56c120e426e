/* Means over a part of a picture. */
#include <math.h>

#include "vision/brightness_sums.h"

#include "suite.h"

static void assert_both_means(const Picture *picture, Spot middle, double side, double expected)
{
	g_autofree BrightnessSums *sums = brightness_sums_new(picture);

	assert_true(fabs(brightness_sums_mean_around(sums, middle, side) - expected) < 1e-5);
	assert_true(fabs(colour_brightness(picture_mean_around(picture, middle, side)) - expected) < 1e-5);
}

static void an_element_counts_by_the_area_that_is_covered(void **state)
{
	g_autofree Picture *picture = picture_new(4, 3);

	/* One white element, the third of the second row. */
	memset(&picture->rgb[3 * (4 + 2)], 255, 3);
	assert_both_means(picture, (Spot){2.5, 1.5}, 0.5, 1);
	assert_both_means(picture, (Spot){2.5, 1.5}, 3, 1.0 / 9);
	assert_both_means(picture, (Spot){2, 1}, 1, 1.0 / 4);
	assert_both_means(picture, (Spot){3.25, 1.5}, 1, 1.0 / 4);
	assert_both_means(picture, (Spot){1, 1}, 2, 0);
}

static void beyond_its_edge_a_picture_goes_on_as_it_ends(void **state)
{
	g_autofree Picture *picture = picture_new(4, 3);

	/* The last element is green, which is 0.7152 of white by ITU-R BT.709. */
	picture->rgb[3 * (2 * 4 + 3) + 1] = 255;
	assert_both_means(picture, (Spot){4, 3}, 2, 0.7152);
	assert_both_means(picture, (Spot){40, 30}, 2, 0.7152);
	assert_both_means(picture, (Spot){-40, -30}, 2, 0);
}

int vision_tests(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_element_counts_by_the_area_that_is_covered),
		cmocka_unit_test(beyond_its_edge_a_picture_goes_on_as_it_ends),
	};

	return cmocka_run_group_tests_name("vision", tests, NULL, NULL);
}
