#include "station/desk.h"

#include "base/clock.h"
#include "base/text.h"
#include "lot/json.h"
#include "station/prompt_json.h"

/* A prompt takes no answer before it has been on show this long, so that a bounce or a double tap passes
 * nothing. */
#define PATTERN_LOOK_US 250000
#define UNIT_CHANGE_US 500000
#define LATE_ANSWER_MS 2000
#define NOTICE_LIMIT 4

struct Desk {
	Operator base;
	GMutex lock;
	GCond changed;
	int64_t lit_timeout_us;
	bool closed, busy, lit;
	json_t *state;
	int64_t version, prompt_id, shown_us;
	const Prompt *open_prompt; /* while it takes an answer */
	bool answered;
	Answer answer;
};

/* With the lock held. */
static void merge(Desk *desk, json_t *fields)
{
	json_object_update_new(desk->state, fields);
	desk->version++;
	g_cond_broadcast(&desk->changed);
}

void desk_update(Desk *desk, json_t *fields)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&desk->lock);

	merge(desk, fields);
}

static void show_prompt(Desk *desk, const Prompt *prompt, bool ready)
{
	json_t *json = prompt_json(prompt);

	json_object_update_new(json, json_pack("{sI sb}", "id", (json_int_t)desk->prompt_id, "ready", ready));
	merge(desk, json_pack("{so so}", "prompt", json, "tally",
			      prompt->tally ? tally_json(prompt->tally) : json_null()));
}

static void begin_prompt(Desk *desk, const Prompt *prompt)
{
	desk->prompt_id++;
	desk->shown_us = g_get_monotonic_time();
	show_prompt(desk, prompt, false);
}

static void wait_until(Desk *desk, int64_t deadline_us)
{
	while (!desk->closed && !desk->answered &&
	       g_cond_wait_until(&desk->changed, &desk->lock, deadline_us))
		;
}

static Answer desk_ask(Operator *base, const Prompt *prompt)
{
	Desk *desk = (Desk *)base;
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&desk->lock);
	bool new_unit = prompt->kind == PROMPT_UNIT && !prompt->can_go_back;

	desk->answered = false;
	if (prompt->kind != PROMPT_PATTERN)
		begin_prompt(desk, prompt);
	wait_until(desk, desk->shown_us + (new_unit ? UNIT_CHANGE_US : PATTERN_LOOK_US));
	desk->open_prompt = prompt;
	show_prompt(desk, prompt, true);
	wait_until(desk, desk->lit ? g_get_monotonic_time() + desk->lit_timeout_us : G_MAXINT64);
	desk->open_prompt = NULL;
	if (desk->answered)
		return desk->answer;

	Answer nobody = answer_of(ANSWER_PAUSE);

	g_snprintf(nobody.text, sizeof(nobody.text),
		   desk->closed ? "the station was shut down"
				: "nobody answered for %s, so the unit was powered down",
		   quantity_label(QUANTITY_TIME, desk->lit_timeout_us * NS_PER_US).text);
	return nobody;
}

static void add_notice(Desk *desk, const Notice *notice)
{
	json_t *notices = json_copy(json_object_get(desk->state, "notices"));

	json_array_append_new(notices, json_pack("{sb so}", "warning", notice->kind == NOTICE_WARNING, "text",
						 json_text(notice->text)));
	if (json_array_size(notices) > NOTICE_LIMIT)
		json_array_remove(notices, 0);
	merge(desk, json_pack("{so}", "notices", notices));
}

static void desk_tell(Operator *base, const Notice *notice)
{
	Desk *desk = (Desk *)base;
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&desk->lock);

	if (notice->kind == NOTICE_PATTERN_SHOWN) {
		begin_prompt(desk, notice->prompt);
	} else if (notice->kind == NOTICE_UNIT_DONE) {
		merge(desk, json_pack("{so so s[]}", "last_unit", unit_result_json(notice->unit), "tally",
				      tally_json(notice->tally), "notices"));
	} else if (notice->kind == NOTICE_POWERED || notice->kind == NOTICE_SAFE_TO_UNPLUG ||
		   notice->kind == NOTICE_OFF_BUT_CHARGED) {
		desk->lit = notice->kind == NOTICE_POWERED;
		merge(desk, json_pack("{ss}", "power", desk->lit ? "on" : "off"));
	} else if (notice->kind != NOTICE_SCANNING) {
		add_notice(desk, notice);
	}
}

int64_t desk_now_ms(void)
{
	return g_get_monotonic_time() / 1000;
}

/* Whoever pressed the key has seen nothing happen since, and may have turned away. A pause is safe at any
 * time. */
static bool is_late(const json_t *request)
{
	const json_t *pressed_ms = json_object_get(request, "pressed_ms");

	return json_is_number(pressed_ms) &&
	       (double)desk_now_ms() - json_number_value(pressed_ms) > LATE_ANSWER_MS &&
	       g_strcmp0(field_text(request, "answer"), "pause") != 0;
}

bool desk_answer(Desk *desk, const json_t *request, GError **error)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&desk->lock);

	if (!desk->open_prompt || json_integer_value(json_object_get(request, "prompt")) != desk->prompt_id)
		return fail(error, ERROR_STOPPED, "that step is not waiting for an answer");
	if (is_late(request))
		return fail(error, ERROR_STOPPED,
			    "that key reached the station late, and was not taken; look again, then press");
	if (!answer_from_json(desk->open_prompt, request, &desk->answer, error))
		return false;
	show_prompt(desk, desk->open_prompt, false);
	desk->open_prompt = NULL;
	desk->answered = true;
	return true;
}

static json_t *fresh_state(void)
{
	return json_pack("{sn sn sn sn sn sn s[]}", "job", "lot", "prompt", "tally", "last_unit", "outcome",
			 "notices");
}

bool desk_begin(Desk *desk, json_t *fields, GError **error)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&desk->lock);
	json_auto_t *owned = fields;

	if (desk->busy || desk->closed)
		return fail(error, ERROR_INPUT,
			    "the fixture is busy; finish or pause what it is doing first");
	desk->busy = true;
	merge(desk, fresh_state());
	merge(desk, json_pack("{sb}", "busy", true));
	merge(desk, json_incref(owned));
	return true;
}

void desk_end(Desk *desk, json_t *outcome)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&desk->lock);

	desk->busy = desk->lit = false;
	merge(desk, json_pack("{sb sn so}", "busy", false, "prompt", "outcome", outcome));
}

char *desk_wait_for_state(Desk *desk, int64_t *version, int64_t timeout_ns)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&desk->lock);
	int64_t deadline_us = g_get_monotonic_time() + timeout_ns / NS_PER_US;

	while (desk->version == *version)
		if (desk->closed || !g_cond_wait_until(&desk->changed, &desk->lock, deadline_us))
			return NULL;
	*version = desk->version;
	json_object_set_new(desk->state, "now_ms", json_integer(desk_now_ms()));
	return json_dumps(desk->state, JSON_COMPACT | JSON_REAL_PRECISION(12));
}

void desk_close(Desk *desk)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&desk->lock);

	desk->closed = true;
	g_cond_broadcast(&desk->changed);
}

bool desk_is_closed(Desk *desk)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&desk->lock);

	return desk->closed;
}

Operator *desk_operator(Desk *desk)
{
	return &desk->base;
}

Desk *desk_new(int64_t lit_timeout_ns)
{
	Desk *desk = g_new0(Desk, 1);

	desk->base = (Operator){desk_ask, desk_tell, true};
	desk->lit_timeout_us = lit_timeout_ns / NS_PER_US;
	desk->state = fresh_state();
	/* From the time, so that a page that outlives a restart cannot answer the new station's prompt. */
	desk->prompt_id = g_get_real_time() / 1000;
	g_mutex_init(&desk->lock);
	g_cond_init(&desk->changed);
	desk_update(desk, json_pack("{sb ss}", "busy", false, "power", "unknown"));
	return desk;
}

void desk_free(Desk *desk)
{
	json_decref(desk->state);
	g_cond_clear(&desk->changed);
	g_mutex_clear(&desk->lock);
	g_free(desk);
}
