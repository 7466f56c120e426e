/* How a workflow reaches the person at the fixture. The terminal, the browser and the virtual inspector
 * implement it. */
#pragma once

#include "inspect/result.h"
#include "instrument/climate.h"
#include "spec/pattern.h"

typedef struct {
	int defectives, inspected;
	int n, ac, re; /* of the sample under way; n is capped at the lot size */
	int stage;     /* 0, or 1 in a second sample */
	Outcome outcome;
} ClassTally;

/* Where a lot stands. */
typedef struct {
	const char *lot;
	int units_done, units_due;
	int class_count; /* with the critical class only where the lot has such a criterion or count */
	ClassTally classes[COUNTED_CLASSES];
	bool has_grounds; /* something else than these counts rejects it */
} Tally;

typedef enum {
	PROMPT_ROOM,   /* PASS with `climate`, which may stay unknown */
	PROMPT_SERIAL, /* TEXT, which may be empty; or BACK (takes back the pass of the unit before) */
	/* Look at it unlit and seat it: PASS, FINDING, FINISH (fails it unlit), BACK (drops a finding, or as
	 * above) or VOID (the unit before). */
	PROMPT_UNIT,
	PROMPT_PATTERN,		 /* PASS, DEFECT, BACK, FINISH or VOID (this attempt) */
	PROMPT_NO_CONTACT,	 /* PASS to try again, or DEFECT for a unit that is seated and dead */
	PROMPT_REPEATED_FAILURE, /* PASS for a sound fixture, or VOID */
	PROMPT_CONFIRM,		 /* PASS once `text` has been done */
	PROMPT_WIPE,		 /* PASS once the film has been wiped, for `finding` may be dust */
	PROMPT_CAMERA_FINDING,	 /* DEFECT where its picture shows one; else PASS */
	PROMPT_FRAMING,		 /* PASS once the `live` picture is as `text` asks */
	/* TEXT with the reading of `value`, or empty to leave it out; BACK (the value before, or as above).
	 */
	PROMPT_MEASURE,
	PROMPT_DELIVERY, /* PASS, DEFECT with what is wrong as its text, or FINISH to leave the check out */
			 /* These two are only for a person at the keys. */
	PROMPT_REVIEW,	/* of the defect in `text`, named where no later step could take it back: PASS or BACK
			 */
	PROMPT_VERDICT, /* `text` is what the lot is about to be: PASS, BACK or VOID (its last unit) */
} PromptKind;

/* What the camera sees now. An operator refreshes it for as long as the prompt waits. */
typedef struct LiveView LiveView;
struct LiveView {
	bool (*refresh)(LiveView *self); /* after false, the answer is PAUSE */
	Picture *picture;
	char *advice;
	bool is_fit;
};

/* Whatever does not apply is NULL or 0. Every prompt also takes PAUSE and NOBODY. */
typedef struct {
	PromptKind kind;
	const char *text;
	const Profile *profile;
	bool simulated;
	const Tally *tally;
	const UnitResult *unit; /* so far */
	const char *place;	/* to take the unit from */
	const Pattern *pattern;
	const Frame *glass;	  /* on the virtual bench, what the unit shows */
	const char *const *marks; /* and the cosmetic findings that it bears */
	int step, steps;
	const CameraFinding *finding;
	const MeasuredValue *value;
	const DeliveryCheck *delivery;
	const char *virtual_reading; /* on the virtual bench, what the instrument shows */
	LiveView *live;
	bool can_go_back, can_finish, can_void;
	bool can_leave_out;	 /* this value or check */
	bool takes_lit_findings; /* FINDING, of a criterion that shows lit */
} Prompt;

typedef enum {
	ANSWER_PASS,
	ANSWER_DEFECT,
	ANSWER_FINDING,
	ANSWER_TEXT,
	ANSWER_BACK,
	ANSWER_FINISH,
	ANSWER_VOID,
	ANSWER_PAUSE,
	ANSWER_NOBODY
} AnswerKind;

#define ANSWER_TEXT_LIMIT 200
#define PASS_TAKEN_BACK "the inspector took its pass back"

typedef struct {
	AnswerKind kind;
	DefectKind defect;
	int x, y; /* of the defect; -1 where not given */
	Finding finding;
	Climate climate;
	char text[ANSWER_TEXT_LIMIT + 1]; /* a serial number, or the reason for VOID or PAUSE */
} Answer;

static inline Answer answer_of(AnswerKind kind)
{
	return (Answer){.kind = kind, .x = -1, .y = -1, .climate = {NO_VALUE, NO_VALUE}};
}

static inline Answer answer_with_text(AnswerKind kind, const char *text)
{
	Answer answer = answer_of(kind);

	g_strlcpy(answer.text, text, sizeof(answer.text));
	return answer;
}

typedef enum {
	NOTICE_INFO,
	NOTICE_WARNING,
	NOTICE_POWERED,
	NOTICE_SAFE_TO_UNPLUG,
	NOTICE_OFF_BUT_CHARGED, /* on a wiring without a bleeder */
	NOTICE_PATTERN_SHOWN,	/* `prompt` follows once the currents are read */
	NOTICE_SCANNING,	/* nothing is asked for a few seconds */
	NOTICE_UNIT_DONE,	/* sent only after the result is committed */
	NOTICE_UNIT_VOIDED,	/* the last one's result no longer stands */
} NoticeKind;

typedef struct {
	NoticeKind kind;
	const char *text;
	const Prompt *prompt;
	const UnitResult *unit;
	const Tally *tally;
} Notice;

typedef struct Operator Operator;
struct Operator {
	/* Blocks for the answer; a signal gives ANSWER_PAUSE. Nothing in the prompt outlives the call. */
	Answer (*ask)(Operator *self, const Prompt *prompt);
	void (*tell)(Operator *self, const Notice *notice);
	bool attended;
	bool at_keys; /* a person, who can slip; not a script that feeds the answers */
};

void operator_say(Operator *person, NoticeKind kind, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* In a field for text a key is text, so a lone Q or B is taken for what it means elsewhere. */
Answer answer_with_keys_read(const Prompt *prompt, Answer answer);

/* The caller frees them. */
GStrv prompt_marks_in_words(const Prompt *prompt);
