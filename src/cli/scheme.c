#include "cli/scheme.h"

#include "base/date.h"
#include "base/text.h"
#include "cli/print.h"
#include "lot/json.h"

bool cli_scheme(const Cli *cli, Scheme *scheme, GError **error)
{
	static const char *const aql_options[] = {"major-aql", "minor-aql"};

	if (cli_flag(cli, "double") && cli_flag(cli, "single"))
		return fail(error, ERROR_INPUT, "give --double or --single, not both");
	scheme->double_sampling =
		cli_flag(cli, "double") || (scheme->double_sampling && !cli_flag(cli, "single"));
	for (DefectClass class = 0; class < CLASS_COUNT; class ++)
		if (cli_flag(cli, aql_options[class]) &&
		    !aql_parse(cli_option(cli, aql_options[class]), &scheme->aql[class], error))
			return false;
	return !cli_flag(cli, "level") || level_parse(cli_option(cli, "level"), &scheme->level, error);
}

bool cli_own_plan(const Cli *cli, const Profile *profile, OwnPlan *plan, GError **error)
{
	static const char *const of_the_standard[] = {"aql",	  "level",  "major-aql", "minor-aql",
						      "severity", "double", "single",	 NULL};

	for (const char *const *name = of_the_standard; *name; name++)
		if (cli_flag(cli, *name))
			return !cli_flag(cli, "plan") || fail(error, ERROR_INPUT,
							      "--%s chooses among the standard's plans, and "
							      "--plan takes their place; give one of the two",
							      *name);
	if (cli_flag(cli, "plan"))
		return own_plan_load(cli_option(cli, "plan"), plan, error);
	return !profile || !profile->own_plan || own_plan_load_named(profile->own_plan, plan, error);
}

Delivery cli_delivery(const Cli *cli)
{
	return (Delivery){.code = cli->arguments[0],
			  .supplier = cli_option(cli, "supplier"),
			  .size = 0,
			  .received_on = cli_option(cli, "received"),
			  .purchase_order = cli_option(cli, "purchase-order"),
			  .supplier_lot = cli_option(cli, "supplier-lot"),
			  .date_code = cli_option(cli, "date-code"),
			  .house_part = cli_option(cli, "house-part")};
}

static bool read_day(const Cli *cli, const char *name, Label *day, const char **field, GError **error)
{
	if (!cli_flag(cli, name))
		return true;
	*field = day->text;
	if (!date_parse(cli_option(cli, name), DATE_ORDER_UNKNOWN, day, error))
		return false;
	day->text[10] = '\0';
	return true;
}

bool cli_lot_filter(Cli *cli, LotFilter *filter, Label dates[2], GError **error)
{
	int verdict = -1;

	*filter = (LotFilter){.supplier = cli_option(cli, "supplier")};
	if (!cli_choice(cli, "verdict", lot_verdict_names, &verdict, error) ||
	    !read_day(cli, "from", &dates[0], &filter->from, error) ||
	    !read_day(cli, "until", &dates[1], &filter->until, error) ||
	    (cli_flag(cli, "module") && !cli_profile(cli, error)))
		return false;
	if (filter->from && filter->until && strcmp(filter->from, filter->until) > 0)
		return fail(error, ERROR_INPUT, "--from %s is after --until %s; swap them", filter->from,
			    filter->until);
	filter->verdict = verdict < 0 ? NULL : lot_verdict_names[verdict];
	filter->part = cli->profile ? cli->profile->part : cli_option(cli, "house-part");
	return true;
}

void cli_warn_of_similar_supplier(Store *store, const char *supplier)
{
	g_autofree char *similar = supplier ? store_similar_supplier(store, supplier) : NULL;

	if (similar)
		fprintf(stderr, "Warning: '%s' is a new supplier, with no history; did you mean '%s'?\n",
			supplier, similar);
}

Lot *cli_lot(Cli *cli, StoreMode mode, GError **error)
{
	return cli_existing_store(cli, mode, error) ? store_find_lot(cli->store, cli->arguments[0], error)
						    : NULL;
}

void cli_show_lot(Cli *cli, const Lot *lot, json_t *extra)
{
	json_t *json = lot_json(lot);

	json_object_update_new(
		json, json_pack("{so so}", "attempts", attempts_json(lot), "events", events_json(lot)));
	if (extra)
		json_object_update_new(json, extra);
	cli_emit(cli, json);
	if (!cli->json)
		print_lot(stdout, lot);
	if (lot->should_have_been)
		cli_say(cli, "Flagged: %s.\n", lot->should_have_been);
}

void cli_show_verdict(Cli *cli, const Lot *lot, const Severities *before, json_t *extra)
{
	g_auto(GStrv) news = standing_news(cli->store, lot, before);

	json_object_set_new(extra, "severity_changes", json_texts((const char *const *)news));
	cli_show_lot(cli, lot, extra);
	for (char **sentence = news; *sentence; sentence++)
		cli_say(cli, "%s\n", *sentence);
}

static void offer_reduced(Cli *cli, const Lot *lot)
{
	const Aql aql[] = {lot->plans[CLASS_MAJOR].aql, lot->plans[CLASS_MINOR].aql};
	SourceKey source = lot_source(lot);
	g_autoptr(Standing) standing = standing_derive(cli->store, &source, aql, NULL);

	for (DefectClass class = 0; standing && !lot->own_plan && class < CLASS_COUNT; class ++)
		if (standing->classes[class].reduced.earned)
			cli_say(cli,
				"For the %s class, %s. 'oledqc switching reduce' applies it to later lots.\n",
				class_names[class], standing->classes[class].outlook);
}

bool cli_show_new_lot(Cli *cli, const Lot *lot, GError **error)
{
	g_autoptr(Profile) profile = lot_profile(lot, error);

	if (!profile)
		return false;

	g_autoptr(GArray) picks = lot_picks(lot, profile);
	g_autofree char *code = text_for_shell(lot->delivery.code);
	g_autofree char *options = carried_options(cli, lot->simulated);

	cli_show_lot(cli, lot, json_pack("{so}", "picks", picks_json(picks)));
	offer_reduced(cli, lot);
	if (!cli->json) {
		print_picks(stdout, lot, picks);
		printf("Next: oledqc lot inspect %s%s\n", code, options);
	}
	return true;
}

Status status_of_lot(const Lot *lot)
{
	return lot->decision.verdict == LOT_ACCEPTED   ? STATUS_DONE
	       : lot->decision.verdict == LOT_REJECTED ? STATUS_FAILED
						       : STATUS_UNDECIDED;
}
