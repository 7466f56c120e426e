#include "lot/label.h"

#include <string.h>

#include "base/text.h"

#define ENVELOPE "[)>"

static const struct {
	const char *identifier;
	LabelField field;
} identifiers[] = {
	{"1P", LABEL_PART},	  {"P", LABEL_HOUSE_PART},    {"Q", LABEL_QUANTITY},
	{"K", LABEL_ORDER},	  {"1T", LABEL_SUPPLIER_LOT}, {"9D", LABEL_DATE_CODE},
	{"10D", LABEL_DATE_CODE}, {"1V", LABEL_SUPPLIER},     {"S", LABEL_SERIAL},
};

/* An identifier is up to three digits and a letter, so 11K and 30P are neither K nor P. */
static void take_field(const char *text, CartonLabel *label)
{
	size_t length = strspn(text, "0123456789") + 1;

	for (size_t i = 0; i < G_N_ELEMENTS(identifiers); i++) {
		char **field = &label->fields[identifiers[i].field];

		if (strlen(identifiers[i].identifier) != length ||
		    g_ascii_strncasecmp(text, identifiers[i].identifier, length) != 0 || *field)
			continue;
		*field = text_clean(text + length);
		if (!**field)
			g_clear_pointer(field, g_free);
	}
}

bool carton_label_parse(const char *scan, CartonLabel *label, GError **error)
{
	g_autofree char *valid = g_utf8_make_valid(scan, -1);
	g_auto(GStrv) pieces =
		g_regex_split_simple("[\\x04\\x1d\\x1e␄␝␞]|[<{](?:GS|RS|EOT)[>}]", g_strstrip(valid), 0, 0);
	/* Some distributors put a stray '>' before the envelope. */
	bool enveloped = g_str_has_prefix(valid + (*valid == '>'), ENVELOPE);

	*label = (CartonLabel){0};
	if (!*valid)
		return fail(error, ERROR_INPUT, "the scan is empty; scan the label again");
	if (enveloped && g_strv_length(pieces) < 3)
		return fail(error, ERROR_INPUT,
			    "the scanner left out the label's separators; set it to send control characters, "
			    "or to replace GS with <GS>");
	if (g_strv_length(pieces) == 1)
		label->fields[LABEL_CODE] = text_clean(valid);
	for (char **piece = pieces + enveloped; !label->fields[LABEL_CODE] && *piece; piece++)
		take_field(*piece, label);
	return true;
}

void carton_label_clear(CartonLabel *label)
{
	for (LabelField field = 0; field < LABEL_FIELD_COUNT; field++)
		g_clear_pointer(&label->fields[field], g_free);
}
