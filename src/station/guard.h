/* Who may talk to the station. Private to this folder. */
#pragma once

#include "base/error.h"

/* A request's method, path and headers; a header that is absent is NULL. */
typedef struct {
	const char *method, *path;
	const char *host, *origin, *fetch_site, *content_type;
	const char *token; /* from the query, the cookie or a bearer header */
} Visitor;

/* Why the request is refused, or NULL. `token` is NULL for a station on the loopback. */
const char *guard_refusal(const Visitor *visitor, const char *token);

/* `given` may be NULL. */
bool guard_is_token(const char *given, const char *token);
