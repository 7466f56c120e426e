#include "station/guard.h"

#include <string.h>

/* Any other name could be a foreign site's own, pointed at this machine. */
static bool names_the_loopback(const char *host)
{
	return g_regex_match_simple("^(localhost|127(\\.\\d{1,3}){3}|\\[::1\\])(:\\d+)?$", host,
				    G_REGEX_CASELESS | G_REGEX_DOLLAR_ENDONLY, 0);
}

/* Digests are compared, so the time that it takes says nothing about the token. */
bool guard_is_token(const char *given, const char *token)
{
	g_autofree char *a = g_compute_checksum_for_string(G_CHECKSUM_SHA256, given ? given : "", -1);
	g_autofree char *b = g_compute_checksum_for_string(G_CHECKSUM_SHA256, token, -1);

	return g_str_equal(a, b);
}

static bool is_own_origin(const Visitor *visitor)
{
	const char *after_scheme = strstr(visitor->origin, "://");

	return after_scheme && g_ascii_strcasecmp(after_scheme + 3, visitor->host) == 0;
}

const char *guard_refusal(const Visitor *visitor, const char *token)
{
	bool reads = g_str_equal(visitor->method, "GET") || g_str_equal(visitor->method, "HEAD");
	bool from_elsewhere = visitor->fetch_site && !g_str_equal(visitor->fetch_site, "same-origin") &&
			      !g_str_equal(visitor->fetch_site, "none");

	if (!visitor->host || (!token && !names_the_loopback(visitor->host)))
		return "this station answers only as localhost; open the address that it printed";
	/* A link to the front page does no harm, and the page cannot be framed. */
	if ((visitor->origin && !is_own_origin(visitor)) ||
	    (from_elsewhere && !(reads && g_str_equal(visitor->path, "/"))))
		return "another site may not use this station";
	if (token && !guard_is_token(visitor->token, token))
		return "this station needs its token; open the whole address that it printed";
	/* A foreign form cannot send this type. */
	if (!reads && !(visitor->content_type && g_str_has_prefix(visitor->content_type, "application/json")))
		return "send the request as application/json";
	return NULL;
}
