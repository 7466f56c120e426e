/* Private to this folder. */
#pragma once

#include "spec/profile.h"

/* Reads [supply NAME]: the init bytes and both sequences, refusing an order that would harm the module. */
void supply_read(IniSection *section, const Profile *profile, Supply supply, SupplySpec *spec);
