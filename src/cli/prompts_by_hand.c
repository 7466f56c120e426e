#include "cli/prompts_by_hand.h"

#include "base/list.h"
#include "base/text.h"
#include "base/translation.h"
#include "cli/keys.h"

void print_readings_by_hand(const Prompt *prompt)
{
	FOR_EACH (const Measurement, measurement, prompt->unit->measurements) {
		if (measurement->unit) {
			g_autofree char *text = measurement_text(measurement);

			print_inked(stderr, measurement->result == RESULT_FAIL ? INK_BAD : INK_PLAIN, "%s\n",
				    text);
		}
	}
}

Answer ask_for_reading(Screen *screen, const Prompt *prompt)
{
	const MeasuredValue *value = prompt->value;
	const bool has_symbol = *value->unit && *value->unit != ':';
	g_autofree char *request = measured_value_request(value);
	g_autofree char *limits = measured_value_limits(value);
	g_autofree char *question = g_strdup_printf(
		"%s%s%s (%s%s%s): ", _(value->title), has_symbol ? ", " : "", has_symbol ? value->unit : "",
		prompt->can_leave_out ? _("empty to leave it out; ") : "",
		prompt->can_go_back ? _("b to go back; ") : "", _("q to pause"));

	begin_screen(screen, prompt);
	if (prompt->place && !value->pattern)
		print_place(prompt);
	print_readings_by_hand(prompt);
	print_sentence(INK_BOLD, request, "");
	if (value->how)
		print_sentence(INK_PLAIN, value->how, "");
	fprintf(stderr, "%s: ", _(value->title));
	print_sentence(INK_PLAIN, limits, "");
	if (prompt->virtual_reading)
		fprintf(stderr, "%s: %s\n", _("The virtual instrument shows"), prompt->virtual_reading);
	if (prompt->text)
		print_sentence(INK_BAD, prompt->text, g_str_has_suffix(prompt->text, ".") ? "" : ".");
	keys_discard();

	g_autofree char *typed =
		keys_read_line(question, g_str_equal(value->unit, "mm") ? TYPED_ONLY : TYPED_OR_METERED);

	g_string_truncate(screen->unread, 0);
	return typed ? answer_with_text(ANSWER_TEXT, typed) : answer_of(ANSWER_PAUSE);
}

static int choose_for_delivery(Screen *screen, const Prompt *prompt)
{
	const DeliveryCheck *check = prompt->delivery;

	begin_screen(screen, prompt);
	print_inked(stderr, INK_BOLD, "%s: %s\n", _("Check of the delivery"), _(check->title));
	if (check->look_for)
		print_sentence(INK_PLAIN, check->look_for, "");
	if (check->shelf_life_months) {
		fprintf(stderr, _("It may be up to %d months old."), check->shelf_life_months);
		fputc('\n', stderr);
	}
	if (prompt->text)
		print_sentence(INK_WARNING, prompt->text, ".");
	keys_discard();
	/* Not Enter, which a hand presses by habit. */
	print_key("y", _("It passes"), true);
	print_key("n", _("It fails"), true);
	print_key("s", _("Leave it out"), prompt->can_leave_out);
	print_pause_key();
	return choose_key(screen, prompt->can_leave_out ? "yns" : "yn");
}

Answer ask_about_delivery(Screen *screen, const Prompt *prompt)
{
	for (;;) {
		int key = choose_for_delivery(screen, prompt);

		if (key != 'n')
			return answer_of(key == 'y'   ? ANSWER_PASS
					 : key == 's' ? ANSWER_FINISH
						      : ANSWER_PAUSE);

		g_autofree char *reason = keys_read_line(_("What is wrong? (empty to cancel): "), TYPED_ONLY);

		if (reason && *reason)
			return answer_with_text(ANSWER_DEFECT, reason);
	}
}
