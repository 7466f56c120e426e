/* A station's settings file. */
#pragma once

#include "base/ini.h"

/* Each string may be NULL. */
typedef struct {
	Ini *ini;
	char *database; /* relative paths count from the settings file */
	char *fixture;
	const char *bridge, *company;
	GStrv operators;
} Settings;

/* From OLEDQC_SETTINGS, else oledqc/settings.ini in the XDG config folders. With no file, all is unset. */
Settings *settings_load(GError **error);
void settings_free(Settings *settings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Settings, settings_free)
