/* Finding a route, and the routes that describe the station. */
#include "base/embedded.h"
#include "base/file.h"
#include "base/text.h"
#include "base/translation.h"
#include "inspect/unit.h"
#include "lot/json.h"
#include "spec/own_plan.h"
#include "spec/plain_words.h"
#include "station/private.h"
#include "station/prompt_json.h"
#include "store/history.h"
#include "store/identity.h"

/* Only what this station's fixture can test. */
static json_t *modules_json(const Wiring *wiring)
{
	g_auto(GStrv) names = profile_names();
	json_t *list = json_array();

	for (char **name = names; *name; name++) {
		g_autoptr(Profile) profile = profile_load_named(*name, NULL);
		Setup usual;

		if (profile && setup_choose(&usual, profile, wiring, NULL, NULL, NULL))
			json_array_append_new(
				list,
				json_pack(
					"{so so so so ss ss}", "name", json_text(profile->name), "part",
					json_text(profile->part), "buses",
					json_names_in_set(bus_names, profile->buses & wiring->buses),
					"supplies",
					json_names_in_set(supply_names, profile->supplies & wiring->supplies),
					"bus", bus_names[usual.bus], "supply", supply_names[usual.supply]));
	}
	return list;
}

/* Those that can be waived. */
static json_t *checks_json(void)
{
	g_auto(GStrv) names = unit_test_check_names();
	json_t *list = json_array();

	for (char **name = names; *name; name++)
		json_array_append_new(list, json_pack("{ss ss}", "name", *name, "title", limit_title(*name)));
	return list;
}

static json_t *get_station(Call *call, GError **error)
{
	const StationOptions *options = &call->station->options;
	g_auto(GStrv) suppliers = call_store(call, STORE_READ, error)
					  ? store_supplier_names(call->store, options->rig.simulated)
					  : NULL;

	if (!suppliers || !store_check(call->store, error))
		return NULL;

	g_autoptr(StationIdentity) identity = store_identity(call->store);
	g_auto(GStrv) scripts = data_list("patterns/burnin", ".txt");
	g_auto(GStrv) plans = own_plan_names();

	return json_pack("{so so so sb so so so so so sb so so so so so so ss}", "plans",
			 json_texts((const char *const *)plans), "camera", json_text(options->rig.camera),
			 "checks", checks_json(), "operator_is_named", options->operator_is_named, "levels",
			 json_texts(level_names), "aqls", json_texts(aql_names), "scripts",
			 json_texts((const char *const *)scripts), "name", json_text(identity->name),
			 "synced_at", json_text(identity->synced_at), "simulated", options->rig.simulated,
			 "company", json_text(options->company), "fixture", json_text(options->wiring->name),
			 "operator", json_text(options->operator_name), "operators",
			 json_texts(options->operators), "modules", modules_json(options->wiring),
			 "suppliers", json_texts((const char *const *)suppliers), "version", PACKAGE_VERSION);
}

static json_t *get_words(Call *call, GError **error)
{
	Language language;
	GHashTableIter each;
	void *english, *translated;

	if (!language_parse(text_or(field_text(call->fields, "language"), "en"), &language, error))
		return NULL;

	json_t *words = json_object();

	for (g_hash_table_iter_init(&each, translations(language));
	     g_hash_table_iter_next(&each, &english, &translated);)
		json_object_set_new(words, english, json_text(translated));
	return words;
}

static json_t *get_instruction(Call *call, GError **error)
{
	return json_pack("{so}", "markdown", json_text(embedded_text("operator.md")));
}

const Route *route_find(const char *method, const char *path)
{
	static const Route own[] = {{"GET", "/api/station", get_station},
				    {"GET", "/api/words", get_words},
				    {"GET", "/api/instruction", get_instruction},
				    {0}};
	static const Route *const groups[] = {own,	     lot_routes,     lot_change_routes, scan_routes,
					      job_routes,    fixture_routes, camera_routes,	burnin_routes,
					      office_routes, report_routes};

	for (size_t i = 0; i < G_N_ELEMENTS(groups); i++)
		for (const Route *route = groups[i]; route->path; route++)
			if (g_str_equal(route->method, method) && g_str_equal(route->path, path))
				return route;
	return NULL;
}
