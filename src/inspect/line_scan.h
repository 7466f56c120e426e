/*
 * Finds open, weak and strong lines by lighting them and comparing their currents with each other.
 * Private to this folder.
 */
#pragma once

#include "fixture/socket.h"
#include "inspect/result.h"

/* For a module that is on. Fills in result->scan, and leaves the panel showing some of its lines. */
bool line_scan_run(Socket *socket, UnitResult *result, GError **error);

/* The line between two others, to compare it with. The caller frees it. */
Frame *suspect_frame(const SuspectLine *line, const Profile *profile);
