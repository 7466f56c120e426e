#include "spec/settings.h"

#include <string.h>

#include "base/text.h"

static char *find_file(void)
{
	const char *const *system_folders = g_get_system_config_dirs();

	if (text_or(g_getenv("OLEDQC_SETTINGS"), NULL))
		return g_strdup(g_getenv("OLEDQC_SETTINGS"));
	for (const char *folder = g_get_user_config_dir(); folder; folder = *system_folders++) {
		g_autofree char *path = g_build_filename(folder, "oledqc", "settings.ini", NULL);

		if (g_file_test(path, G_FILE_TEST_EXISTS))
			return g_steal_pointer(&path);
	}
	return NULL;
}

static char *path_from(const char *settings_path, const char *value)
{
	g_autofree char *absolute = g_canonicalize_filename(settings_path, NULL);
	g_autofree char *folder = g_path_get_dirname(absolute);

	if (!value)
		return NULL;
	return g_str_has_prefix(value, "~/") ? g_build_filename(g_get_home_dir(), value + 2, NULL)
					     : g_canonicalize_filename(value, folder);
}

Settings *settings_load(GError **error)
{
	g_autoptr(Settings) settings = g_new0(Settings, 1);
	g_autofree char *path = find_file();

	if (!(settings->ini = path ? ini_from_file(path, error) : ini_from_text("", "", error)))
		return NULL;

	IniSection *section = ini_section(settings->ini, "station", NULL, OPTIONAL);
	const char *fixture = ini_string(section, "fixture", OPTIONAL);

	settings->database = path_from(text_or(path, "."), ini_string(section, "database", OPTIONAL));
	settings->fixture = fixture && strpbrk(fixture, "./") ? path_from(path, fixture) : g_strdup(fixture);
	settings->bridge = ini_string(section, "bridge", OPTIONAL);
	settings->company = ini_string(section, "company", OPTIONAL);
	settings->operators = text_split(text_or(ini_lines(section, "operators", OPTIONAL), ""), ",;\n");
	return ini_finish(settings->ini, error) ? g_steal_pointer(&settings) : NULL;
}

void settings_free(Settings *settings)
{
	if (!settings)
		return;
	ini_free(settings->ini);
	g_free(settings->database);
	g_free(settings->fixture);
	g_strfreev(settings->operators);
	g_free(settings);
}
