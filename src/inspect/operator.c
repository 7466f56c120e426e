#include "inspect/operator.h"

#include "base/text.h"
#include "spec/plain_words.h"

void operator_say(Operator *person, NoticeKind kind, const char *format, ...)
{
	va_list args;

	va_start(args, format);

	g_autofree char *text = g_strdup_vprintf(format, args);

	va_end(args);
	person->tell(person, &(Notice){.kind = kind, .text = text});
}

Answer answer_with_keys_read(const Prompt *prompt, Answer answer)
{
	g_autofree char *key = answer.kind == ANSWER_TEXT ? text_match_key(answer.text) : g_strdup("");

	if (g_str_equal(key, "q"))
		return answer_of(ANSWER_PAUSE);
	return g_str_equal(key, "b") && prompt->can_go_back ? answer_of(ANSWER_BACK) : answer;
}

GStrv prompt_marks_in_words(const Prompt *prompt)
{
	GPtrArray *texts = g_ptr_array_new_null_terminated(1, NULL, TRUE);
	Finding finding;

	for (const char *const *mark = prompt->marks; mark && *mark; mark++)
		g_ptr_array_add(texts, finding_parse(&prompt->profile->criteria, *mark, &finding, NULL)
					       ? finding_in_words(&finding)
					       : g_strdup(*mark));
	return (GStrv)g_ptr_array_free(texts, FALSE);
}
