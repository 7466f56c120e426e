/*
 * What the fixture is doing, as every open page sees it, and the answer that it waits for. The state
 * lives here, so a reload or a second tab loses nothing. Thread-safe. Private to this folder.
 */
#pragma once

#include <jansson.h>

#include "inspect/operator.h"

typedef struct Desk Desk;

Desk *desk_new(int64_t lit_timeout_ns);
void desk_free(Desk *desk);

/* For the one thread that works the fixture. */
Operator *desk_operator(Desk *desk);

/* Takes the fixture for a job, and clears what the last one left. Fails while another is under way. Takes
 * `fields`. */
bool desk_begin(Desk *desk, json_t *fields, GError **error);
/* Merges fields into the state. Takes them. */
void desk_update(Desk *desk, json_t *fields);
/* Frees the fixture, and leaves the job's outcome on show. Takes it. */
void desk_end(Desk *desk, json_t *outcome);

/* The state as JSON once it is newer than *version, which is then updated. NULL after the time-out. */
char *desk_wait_for_state(Desk *desk, int64_t *version, int64_t timeout_ns);

/* Answers the prompt that the request names, once. Fails for a stale prompt or an answer that does not fit
 * it. */
bool desk_answer(Desk *desk, const json_t *request, GError **error);

/* From now on every prompt is answered by a pause, and no wait blocks. */
void desk_close(Desk *desk);
bool desk_is_closed(Desk *desk);

/* The clock of a state's `now_ms` and an answer's `pressed_ms`. */
int64_t desk_now_ms(void);
