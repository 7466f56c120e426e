#include "store/attempts.h"

#include <math.h>

#include "base/list.h"
#include "base/text.h"
#include "store/cameras.h"
#include "store/private.h"

int64_t store_add_run(Store *store, const TestRun *test_run)
{
	const Setup *setup = &test_run->rig->setup;
	const Climate *room = &test_run->room;
	g_autofree char *wiring = document_add(store, ini_text(setup->wiring->ini));
	g_autofree char *patterns = document_add(store, test_run->patterns_text);
	int64_t id = evidence_add(store, "run", test_run->rig->transport->simulated);
	bool room_known = room->millicelsius != NO_VALUE || room->humidity != NO_VALUE;

	store_run(store, "INSERT INTO run VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
		  "llttttlilllilit", id, test_run->lot_id, setup->wiring->name,
		  test_run->rig->transport->identity, wiring, patterns, test_run->calibrations.meters_id,
		  test_run->calibration_overdue, test_run->calibrations.light_id, room->millicelsius,
		  room->humidity, test_run->room_from_sensor,
		  room_known ? room_is_within(&setup->profile->room, room) : NO_VALUE, test_run->attended,
		  PACKAGE_VERSION);
	return id;
}

static void add_line_scan(Store *store, int64_t id, const LineScan *scan)
{
	store_run(store, "INSERT INTO line_scan VALUES (?, ?, ?, ?, ?)", "liill", id, scan->told[AXIS_ROW],
		  scan->told[AXIS_COLUMN], or_null(scan->seen_by_eye, SEEN_UNASKED),
		  scan->duration_ns / NS_PER_MS);
	FOR_EACH (const SuspectLine, line, scan->lines)
		store_run(store, "INSERT INTO suspect_line VALUES (?, ?, ?, ?, ?, ?)", "ltitll", id,
			  axis_names[line->axis], line->position, line_state_names[line->state],
			  (int64_t)llround(1e6 * line->share), or_null(line->confirmed, SEEN_UNASKED));
}

int64_t store_add_attempt(Store *store, int64_t lot_id, int64_t run_id, int64_t draft_id,
			  const UnitResult *result)
{
	g_autofree char *serial_key = result->serial ? text_match_key(result->serial) : NULL;
	int64_t id = evidence_add(store, "attempt", id_is_simulated(run_id));
	int number = 0;

	store_run(store, "INSERT INTO attempt VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", "lllitttttll", id,
		  lot_id, run_id, result->unit, result->serial, serial_key,
		  unit_verdict_names[result->verdict], class_names[result->class], result->note,
		  or_null(result->status_byte, -1), result->fixture_ns / NS_PER_MS);
	FOR_EACH (const Measurement, m, result->measurements)
		store_run(store, "INSERT INTO measurement VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
			  "litttlllltit", id, ++number, m->name, m->pattern, measurement_unit(m), m->value,
			  m->min, m->max, m->uncertainty, measurement_result_names[m->result], m->over_range,
			  m->origin);
	number = 0;
	FOR_EACH (const Defect, d, result->defects)
		store_run(store, "INSERT INTO defect VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", "litttttttll",
			  id, ++number, d->code, d->title, class_names[d->class], finder_names[d->found_by],
			  d->pattern, d->detail, d->origin, or_null(d->x, -1), or_null(d->y, -1));
	number = 0;
	FOR_EACH (const Withdrawn, w, result->withdrawn)
		store_run(store, "INSERT INTO withdrawn_defect VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
			  "littttttt", id, ++number, w->defect.code, w->defect.title,
			  class_names[w->defect.class], finder_names[w->defect.found_by], w->defect.pattern,
			  w->defect.detail, w->why);
	if (draft_id != NO_VALUE)
		store_run(store, "INSERT INTO attempt_sequel VALUES (?, ?)", "ll", id, draft_id);
	FOR_EACH (const OpenCheck, c, result->open_checks)
		store_run(store, "INSERT INTO open_check VALUES (?, ?, ?, ?, ?)", "lttii", id, c->name,
			  c->reason, c->required, c->waived);
	if (result->scan.was_run)
		add_line_scan(store, id, &result->scan);
	if (result->camera.was_run)
		store_add_camera_look(store, id, &result->camera);
	return id;
}

bool store_find_serial(Store *store, const char *serial, const char *part, int64_t lot_id, SerialUse *use)
{
	g_autofree char *key = text_match_key(serial);
	g_autoptr(Rows) rows = store_query(
		store,
		"SELECT v.lot_id, v.lot, v.unit FROM attempt a JOIN attempts v ON v.attempt_id = a.record_id "
		"JOIN lot l ON l.record_id = a.lot_id"
		" WHERE a.serial_key = ?1 AND v.verdict IN ('pass', 'fail') AND v.void_reason IS NULL AND "
		"l.part = ?2 AND l.simulated = (SELECT simulated "
		"FROM lot WHERE record_id = ?3) ORDER BY v.lot_id = ?3 DESC, v.tested_at DESC",
		"ttl", key, part, lot_id);

	if (!rows_next(rows))
		return false;
	*use = (SerialUse){.lot_id = rows_int64(rows, 0), .unit = rows_int(rows, 2)};
	g_strlcpy(use->lot, rows_text(rows, 1), sizeof(use->lot));
	return true;
}
