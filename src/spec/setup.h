/* One way to test a module: its profile on a wiring, with the bus and supply chosen. */
#pragma once

#include "spec/wiring.h"

/* Borrows the profile and the wiring. */
typedef struct {
	const Profile *profile;
	const Wiring *wiring;
	BusKind bus;
	Supply supply;
	LogicLevel vcc_on_level;
} Setup;

/*
 * Takes the named bus and supply or, for NULL, the first that both profile and wiring allow.
 * Fails with ERROR_INPUT where the module or the fixture cannot do what was asked.
 */
bool setup_choose(Setup *setup, const Profile *profile, const Wiring *wiring, const char *bus,
		  const char *supply, GError **error);

static inline const SupplySpec *setup_supply(const Setup *setup)
{
	return &setup->profile->supply[setup->supply];
}

/* The fixture's supply behind a rail; FEED_NONE for a rail that is unused, unswitched or only an enable pin.
 */
Feed setup_feed(const Setup *setup, Rail rail);
/* The one that carries the panel's current. */
Feed setup_panel_feed(const Setup *setup);
