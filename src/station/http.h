/* From libmicrohttpd's callbacks to the routes, and back. Private to this folder. */
#pragma once

#include <microhttpd.h>

enum MHD_Result http_handle(void *station, struct MHD_Connection *connection, const char *path,
			    const char *method, const char *version, const char *upload, size_t *upload_size,
			    void **request);
void http_request_ended(void *station, struct MHD_Connection *connection, void **request,
			enum MHD_RequestTerminationCode why);
