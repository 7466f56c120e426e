/* A real bridge. A person seats the units, and sees them with their own eyes. */
#include "bridge/usb.h"
#include "inspect/workbench.h"

static void seat(Workbench *self, int unit)
{
}

static void age(Workbench *self, const Ageing *ageing)
{
}

static void wipe(Workbench *self)
{
}

static VideoSystem *video(Workbench *self, const char **path, GError **error)
{
	return !g_str_equal(*path, CAMERA_VIRTUAL) ||
			       fail(error, ERROR_INPUT,
				    "the virtual camera sees only the virtual bench; add --virtual, or name "
				    "a camera from 'oledqc camera list'")
		       ? video_system_of_kernel()
		       : NULL;
}

static Answer stand_in(Workbench *self, const Prompt *prompt)
{
	return answer_of(ANSWER_NOBODY);
}

static Frame *no_glass(Workbench *self)
{
	return NULL;
}

static char *no_instrument(Workbench *self, const MeasuredValue *value)
{
	return NULL;
}

static GStrv no_marks(Workbench *self, bool lit)
{
	return NULL;
}

static char *no_doubt(Workbench *self)
{
	return NULL;
}

static const char *const *no_broken_rules(Workbench *self)
{
	return NULL;
}

static int64_t unknown_current(Workbench *self)
{
	return NO_VALUE;
}

static bool finish(Workbench *self, GError **error)
{
	return true;
}

static void close_bridge(Workbench *self)
{
	transport_close(self->transport);
	g_free(self);
}

Workbench *real_workbench_open(const Wiring *wiring, const char *bridge, GError **error)
{
	static const WorkbenchOps ops = {.has_real_parts = true,
					 .seat = seat,
					 .age = age,
					 .wipe = wipe,
					 .video = video,
					 .stand_in = stand_in,
					 .glass = no_glass,
					 .marks = no_marks,
					 .instrument = no_instrument,
					 .doubt_of_unit = no_doubt,
					 .doubt_of_lot = no_doubt,
					 .broken_rules = no_broken_rules,
					 .true_panel_na = unknown_current,
					 .finish = finish,
					 .free = close_bridge};
	Transport *transport = usb_open(wiring, bridge, error);

	return transport ? g_memdup2(&(Workbench){&ops, transport}, sizeof(Workbench)) : NULL;
}
