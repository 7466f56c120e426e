/* The virtual bench as a workbench, with an inspector who answers from what the unit looks like. */
#include "base/list.h"
#include "inspect/workbench.h"
#include "virtual/eye.h"

typedef struct {
	Workbench base;
	Bench *bench;
	Eye *eye;
} VirtualWorkbench;

Bench *virtual_workbench_bench(Workbench *self)
{
	return ((VirtualWorkbench *)self)->bench;
}

/* One mark for each time that it is asked. */
static Answer look_at_surface(const Prompt *prompt)
{
	const char *const *marks = prompt->marks;
	guint named = 0;
	Answer answer = answer_of(ANSWER_PASS);

	FOR_EACH (const Defect, defect, prompt->unit->defects)
		named += defect->is_graded && !defect->pattern == !prompt->pattern;
	if (marks && named < g_strv_length((char **)marks) &&
	    finding_parse(&prompt->profile->criteria, marks[named], &answer.finding, NULL))
		answer.kind = ANSWER_FINDING;
	return answer;
}

static Answer look_at_pattern(VirtualWorkbench *self, const Prompt *prompt)
{
	Answer answer = look_at_surface(prompt);
	Sighting sighting;

	if (answer.kind == ANSWER_FINDING)
		return answer;

	if (prompt->step == 1 || !self->eye) {
		eye_free(self->eye);
		self->eye = eye_new(prompt->glass->width, prompt->glass->height);
	}
	if (eye_look(self->eye, prompt->pattern->frame, prompt->glass, &sighting))
		answer = (Answer){
			.kind = ANSWER_DEFECT, .defect = sighting.kind, .x = sighting.x, .y = sighting.y};
	return answer;
}

static Answer stand_in(Workbench *base, const Prompt *prompt)
{
	VirtualWorkbench *self = (VirtualWorkbench *)base;

	switch (prompt->kind) {
	case PROMPT_UNIT:
		return look_at_surface(prompt);
	case PROMPT_PATTERN:
		return look_at_pattern(self, prompt);
	case PROMPT_MEASURE:
		return answer_with_text(ANSWER_TEXT, prompt->virtual_reading);
	case PROMPT_DELIVERY:
		/* It can read no date code that the program cannot. */
		return answer_of(prompt->delivery->shelf_life_months ? ANSWER_NOBODY : ANSWER_PASS);
	case PROMPT_NO_CONTACT:
		return answer_of(bench_has_module(self->bench) ? ANSWER_DEFECT : ANSWER_NOBODY);
	case PROMPT_CAMERA_FINDING:
		return answer_of(ANSWER_DEFECT);
	case PROMPT_CONFIRM:
	case PROMPT_WIPE:
	case PROMPT_FRAMING:
		return answer_of(ANSWER_PASS);
	default:
		return answer_of(ANSWER_NOBODY);
	}
}

static void seat(Workbench *self, int unit)
{
	bench_insert(virtual_workbench_bench(self), unit);
}

static void age(Workbench *self, const Ageing *ageing)
{
	bench_age(virtual_workbench_bench(self), ageing);
}

static void wipe(Workbench *self)
{
	bench_wipe(virtual_workbench_bench(self));
}

static VideoSystem *video(Workbench *self, const char **path, GError **error)
{
	if (!g_str_equal(*path, CAMERA_VIRTUAL)) {
		fail(error, ERROR_INPUT,
		     "a real camera cannot see the virtual bench; give --camera virtual, or leave out "
		     "--virtual");
		return NULL;
	}
	*path = BENCH_CAMERA_PATH;
	return bench_video(virtual_workbench_bench(self));
}

static Frame *glass(Workbench *self)
{
	return bench_glass(virtual_workbench_bench(self));
}

static GStrv marks(Workbench *self, bool lit)
{
	return bench_marks(virtual_workbench_bench(self), lit);
}

static char *instrument(Workbench *self, const MeasuredValue *value)
{
	return g_strdup(measured_label(value->quantity, value->unit,
				       bench_measure_by_hand(virtual_workbench_bench(self), value))
				.text);
}

static char *idle_fault(Workbench *self)
{
	return bench_idle_fault(virtual_workbench_bench(self));
}

static char *unreached_fault(Workbench *self)
{
	return bench_unreached_fault(virtual_workbench_bench(self));
}

static const char *const *broken_rules(Workbench *self)
{
	return bench_violations(virtual_workbench_bench(self));
}

static int64_t true_panel_na(Workbench *self)
{
	return bench_true_panel_na(virtual_workbench_bench(self));
}

static bool finish(Workbench *self, GError **error)
{
	return bench_finish(virtual_workbench_bench(self), error);
}

static void free_all(Workbench *self)
{
	eye_free(((VirtualWorkbench *)self)->eye);
	bench_free(virtual_workbench_bench(self));
	g_free(self);
}

Workbench *virtual_workbench_open(const Setup *setup, const BenchOptions *options, GError **error)
{
	static const WorkbenchOps ops = {.changes_units_itself = true,
					 .seat = seat,
					 .age = age,
					 .wipe = wipe,
					 .video = video,
					 .stand_in = stand_in,
					 .glass = glass,
					 .marks = marks,
					 .instrument = instrument,
					 .doubt_of_unit = idle_fault,
					 .doubt_of_lot = unreached_fault,
					 .broken_rules = broken_rules,
					 .true_panel_na = true_panel_na,
					 .finish = finish,
					 .free = free_all};
	Bench *bench = bench_new(setup, options, error);
	VirtualWorkbench *self = bench ? g_new(VirtualWorkbench, 1) : NULL;

	if (!self)
		return NULL;
	*self = (VirtualWorkbench){.base = {&ops, bench_transport(bench)}, .bench = bench};
	return &self->base;
}
