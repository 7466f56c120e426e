/* One fuzz target for each parser. FUZZ_TARGET in the environment chooses among them. */
#pragma once

#include "spec/profile.h"

/* Returns whether the input was accepted. A refusal must be an ERROR_INPUT with a message. */
typedef bool (*Target)(const GString *input, GError **error);

/* In files.c. */
bool fuzz_profile(const GString *input, GError **error);
bool fuzz_wiring(const GString *input, GError **error);
bool fuzz_patterns(const GString *input, GError **error);
bool fuzz_picture(const GString *input, GError **error);
bool fuzz_photo(const GString *input, GError **error);
bool fuzz_script(const GString *input, GError **error);
bool fuzz_settings(const GString *input, GError **error);
bool fuzz_plan(const GString *input, GError **error);
bool fuzz_logbook(const GString *input, GError **error);
bool fuzz_workbook(const GString *input, GError **error);
bool fuzz_import(const GString *input, GError **error);
bool fuzz_label(const GString *input, GError **error);

/* In station.c. */
bool fuzz_request(const GString *input, GError **error);
bool fuzz_answer(const GString *input, GError **error);

/* In targets.c. */
/* A shipped profile, loaded once. */
const Profile *usual_profile(void);
/* Writes a file in the working folder, without a sync. */
void put_file(const char *name, const char *bytes, size_t size);
/* Runs the chosen target, and aborts where it breaks its contract. */
bool fuzz_one(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);
