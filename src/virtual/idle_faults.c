/* Finds the faults that were asked for and never took effect. */
#include "base/list.h"
#include "virtual/board.h"

static const char *why_unit_fault_is_idle(const Bench *bench, const Fault *fault)
{
	const Module *module = bench->module;
	BusKind bus = bench->setup.bus;

	switch (fault->kind) {
	case FAULT_NACK:
		return module->has_refused_byte ? NULL
		       : bus == BUS_I2C		? "no transfer has that many bytes"
						: "only I2C has acknowledges";
	case FAULT_NO_ACK:
		return bus == BUS_I2C ? NULL : "only I2C has acknowledges";
	case FAULT_ADDRESS:
		return bus != BUS_I2C ? "only I2C has addresses"
		       : fault->value == bench->setup.profile->i2c_address &&
				       !bench->setup.profile->takes_either_address
			       ? "that is the profile's own address"
			       : NULL;
	case FAULT_STATUS:
		return module->has_given_status ? NULL : "the status is not read on this bus";
	case FAULT_STUCK_LOW:
	case FAULT_STUCK_HIGH:
		return bus == BUS_8080 || bus == BUS_6800 ? NULL : "only a parallel bus has those lines";
	case FAULT_SHORT:
		return fault->value == NO_VALUE || setup_supply(&bench->setup)->uses_rail[fault->value]
			       ? NULL
			       : "this supply does not use that rail";
	case FAULT_MEASURED:
		return !fault->unit || bench->measured_by_hand & 1U << fault->y
			       ? NULL
			       : "that value is not measured on that unit";
	case FAULT_DRIFT:
		return module->age > 0 ? NULL : "only a burn-in ages a unit";
	case FAULT_INTERMITTENT:
		return module->has_dropped_out ? NULL : "the unit did not run for that long";
	case FAULT_RETENTION:
		return module_is_worn(module) ? NULL : "no pixel was lit for the five minutes that it takes";
	default:
		return NULL;
	}
}

static const char *why_fixture_fault_is_idle(const Bench *bench, const Fault *fault)
{
	const Setup *setup = &bench->setup;

	switch (fault->kind) {
	case FAULT_METER_SILENT:
	case FAULT_METER_FROZEN:
	case FAULT_METER_GAIN:
	case FAULT_METER_NOISY:
		return setup->wiring->meters[setup_panel_feed(setup)].fitted
			       ? NULL
			       : "the panel's supply has no meter";
	case FAULT_WRONG_VOLTAGE:
		return setup->wiring->always_powered && !setup->profile->board.given
			       ? "this wiring has no supplies of its own"
			       : NULL;
	case FAULT_LEAKY_SOCKET:
		return setup_feed(setup, RAIL_VDD) == FEED_VDD ? NULL : "the VDD supply is not in use";
	case FAULT_DROPOUT:
		return bench->ageing.running_ns >= fault->value ? NULL : "no burn-in ran for that long";
	default:
		return fault->kind >= FAULT_CAMERA_BLUR && !bench->webcam
			       ? "no camera is in use; add --camera virtual"
			       : NULL;
	}
}

static char *sentence(const Fault *fault, const char *why)
{
	return g_strdup_printf("--fault %s never took effect: %s", fault->text, why);
}

char *bench_idle_fault(const Bench *bench)
{
	FOR_EACH (const Fault, fault, bench->faults) {
		const char *why = !bench->module || (fault->unit && fault->unit != bench->unit) ? NULL
				  : fault->kind < FAULT_EMPTY_SOCKET
					  ? why_unit_fault_is_idle(bench, fault)
					  : why_fixture_fault_is_idle(bench, fault);

		if (why)
			return sentence(fault, why);
	}
	return NULL;
}

char *bench_unreached_fault(const Bench *bench)
{
	FOR_EACH (const Fault, fault, bench->faults)
		if (fault->unit > bench->highest_unit)
			return sentence(fault, "the lot was decided before that unit");
	return NULL;
}
