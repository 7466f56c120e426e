#include "targets.h"

static Target chosen_target(void)
{
	static const struct {
		const char *name;
		Target run;
	} targets[] = {{"profile", fuzz_profile}, {"wiring", fuzz_wiring},   {"patterns", fuzz_patterns},
		       {"picture", fuzz_picture}, {"script", fuzz_script},   {"settings", fuzz_settings},
		       {"plan", fuzz_plan},	  {"logbook", fuzz_logbook}, {"workbook", fuzz_workbook},
		       {"import", fuzz_import},	  {"label", fuzz_label},     {"request", fuzz_request},
		       {"answer", fuzz_answer},	  {"photo", fuzz_photo}};

	for (size_t i = 0; i < G_N_ELEMENTS(targets); i++)
		if (g_strcmp0(g_getenv("FUZZ_TARGET"), targets[i].name) == 0)
			return targets[i].run;
	g_error("FUZZ_TARGET names no target");
}

const Profile *usual_profile(void)
{
	static Profile *profile;

	if (!profile)
		profile = profile_load_named("N096-2864KSWEG01-H30", NULL);
	g_assert_nonnull(profile);
	return profile;
}

void put_file(const char *name, const char *bytes, size_t size)
{
	if (!g_file_set_contents_full(name, bytes, (gssize)size, G_FILE_SET_CONTENTS_NONE, 0666, NULL))
		g_error("cannot write %s", name);
}

bool fuzz_one(const uint8_t *bytes, size_t size)
{
	g_autoptr(GString) input = g_string_new_len((const char *)bytes, (gssize)size);
	g_autoptr(GError) error = NULL;

	g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);

	bool accepted = chosen_target()(input, &error);

	if (accepted) {
		g_assert_no_error(error);
		return true;
	}
	g_assert_error(error, OLEDQC_ERROR, ERROR_INPUT);
	g_assert_true(*error->message && g_utf8_validate(error->message, -1, NULL));
	return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	fuzz_one(bytes, size);
	return 0;
}
