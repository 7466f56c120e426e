#include "inspect/unattended.h"

#include "virtual/eye.h"

typedef struct {
	Operator base;
	Bench *bench;
	Operator *listener;
	Eye *eye;
} Unattended;

/* One mark for each time that it is asked. */
static Answer look_at_surface(const Prompt *prompt)
{
	const char *const *marks = prompt->marks;
	guint named = prompt->unit->defects->len;
	Answer answer = answer_of(ANSWER_PASS);

	if (named < g_strv_length((char **)marks) &&
	    finding_parse(&prompt->profile->criteria, marks[named], &answer.finding, NULL))
		answer.kind = ANSWER_FINDING;
	return answer;
}

static Answer look_at_pattern(Unattended *self, const Prompt *prompt)
{
	Answer answer = answer_of(ANSWER_PASS);
	Sighting sighting;

	if (prompt->step == 1 || !self->eye) {
		eye_free(self->eye);
		self->eye = eye_new(prompt->glass->width, prompt->glass->height);
	}
	if (eye_look(self->eye, prompt->pattern->frame, prompt->glass, &sighting))
		answer = (Answer){
			.kind = ANSWER_DEFECT, .defect = sighting.kind, .x = sighting.x, .y = sighting.y};
	return answer;
}

static Answer unattended_ask(Operator *base, const Prompt *prompt)
{
	Unattended *self = (Unattended *)base;

	if (!self->bench)
		return answer_of(ANSWER_NOBODY);
	switch (prompt->kind) {
	case PROMPT_UNIT:
		return look_at_surface(prompt);
	case PROMPT_PATTERN:
		return look_at_pattern(self, prompt);
	case PROMPT_NO_CONTACT:
		return answer_of(bench_has_module(self->bench) ? ANSWER_DEFECT : ANSWER_NOBODY);
	case PROMPT_CONFIRM:
		return answer_of(ANSWER_PASS);
	default:
		return answer_of(ANSWER_NOBODY);
	}
}

static void unattended_tell(Operator *base, const Notice *notice)
{
	Operator *listener = ((Unattended *)base)->listener;

	if (notice->kind == NOTICE_INFO || notice->kind == NOTICE_WARNING || notice->kind == NOTICE_UNIT_DONE)
		listener->tell(listener, notice);
}

Operator *unattended_new(Bench *bench, Operator *listener)
{
	Unattended *self = g_new(Unattended, 1);

	*self = (Unattended){{unattended_ask, unattended_tell, false}, bench, listener, NULL};
	return &self->base;
}

void unattended_free(Operator *unattended)
{
	if (unattended)
		eye_free(((Unattended *)unattended)->eye);
	g_free(unattended);
}
