/* Inspecting a lot, and the answers to any job's prompts. */
#include "lot/changes.h"
#include "lot/json.h"
#include "lot/open.h"
#include "lot/supplier_standing.h"
#include "lot/tally.h"
#include "station/job.h"
#include "virtual/faults.h"

/* On the virtual bench a fixture fault strikes once, as if someone had then mended it. */
static void mend_virtual_fixture(const Job *job, int unit)
{
	GPtrArray *texts = job->station->faults;
	g_autoptr(GArray) faults = faults_parse((const char *const *)texts->pdata, job->profile, NULL);

	for (guint i = faults ? faults->len : 0; i-- > 0;) {
		const Fault *fault = &g_array_index(faults, Fault, i);

		if (fault->kind >= FAULT_EMPTY_SOCKET && fault->kind != FAULT_NO_SENSORS &&
		    fault->kind != FAULT_CAMERA_QUIRK && fault->unit <= unit)
			g_ptr_array_remove_index(texts, i);
	}
}

static bool is_asked_for(const Job *job, const char *name)
{
	return json_is_true(json_object_get(job->request, name));
}

static bool inspect_on_rig(Job *job, const RigOptions *options, Operator *person, GError **error)
{
	g_autoptr(PatternSet) patterns = patterns_load(NULL, job->profile, error);
	g_autoptr(Rig) rig = patterns ? rig_open(&job->setup, options, error) : NULL;
	Inspection inspection = {.rig = rig,
				 .patterns = patterns,
				 .person = person,
				 .room = {NO_VALUE, NO_VALUE},
				 .line_scan = job->station->options.line_scan,
				 .all_checks = is_asked_for(job, "all_checks"),
				 .ask_serials = is_asked_for(job, "serials"),
				 .curtail = is_asked_for(job, "curtail")};

	if (patterns && !error_is(*error, ERROR_INPUT))
		job_show_power(job, rig);
	if (!rig)
		return false;

	bool decided = lot_inspect(job->store, &job->lot, &inspection, error);

	decided &= rig_finish(rig, error);
	job_show_power(job, rig);
	return decided;
}

static json_t *run_inspection(Job *job, GError **error)
{
	Station *station = job->station;
	RigOptions options = job_rig_options(job);
	bool is_training =
		options.simulated && !station->options.rig.bench.faults && is_asked_for(job, "training");
	g_auto(GStrv) hidden = is_training ? trainer_faults(job->lot, job->profile) : NULL;
	Operator *person = live_state_operator(station->live, is_asked_for(job, "at_keys"));
	g_autofree Operator *trainer = hidden ? trainer_new(person, (const char *const *)hidden) : NULL;
	Severities before = standing_severities(job->store, job->lot);

	options.bench.faults = hidden ? (const char *const *)hidden : options.bench.faults;
	options.bench.seed = station->options.seed_given ? options.bench.seed : job->lot->seed;

	bool decided = inspect_on_rig(job, &options, trainer ? trainer : person, error);
	g_auto(GStrv) news = decided ? standing_news(job->store, job->lot, &before) : NULL;

	if (error_is(*error, ERROR_FIXTURE))
		mend_virtual_fixture(job, lot_next_unit(job->lot));
	live_state_update(station->live, json_pack("{so}", "lot", lot_json(job->lot)));
	return decided ? json_pack("{ss so}", "kind", lot_verdict_names[job->lot->decision.verdict],
				   "severity_changes", json_texts((const char *const *)news))
		       : NULL;
}

static json_t *post_inspect(Call *call, GError **error)
{
	Lot *lot = call_lot(call, STORE_WRITE, error);
	g_autoptr(Job) job = job_new(call->station, call, run_inspection);

	job->lot = lot;
	if (!lot || !lot_require_kind(lot, call->station->options.rig.simulated, error) ||
	    !lot_claim(job->store, &job->lot, error) || !lot_require_open(job->lot, error))
		return NULL;
	job->profile = lot_profile(job->lot, error);
	return job_set_up(job, job->lot->bus, job->lot->supply, error)
		       ? job_start(g_steal_pointer(&job), "inspection", error)
		       : NULL;
}

static json_t *post_answer(Call *call, GError **error)
{
	return live_state_answer(call->station->live, call->fields, error) ? json_object() : NULL;
}

static json_t *get_state(Call *call, GError **error)
{
	int64_t version = -1;
	g_autofree char *state = live_state_wait_for_state(call->station->live, &version, 0);

	return json_loads(state, 0, NULL);
}

const Route job_routes[] = {
	{"GET", "/api/state", get_state},
	{"POST", "/api/answer", post_answer},
	{"POST", "/api/lot/inspect", post_inspect},
	{0},
};
