/* Looking at profiles and patterns. */
#include "base/file.h"
#include "base/text.h"
#include "cli/print.h"
#include "lot/json.h"
#include "spec/own_plan.h"

static json_t *module_json(const Profile *profile)
{
	return json_pack("{so so so so si si si sb so so ss ss so}", "name", json_text(profile->name), "part",
			 json_text(profile->part), "maker", json_text(profile->maker), "controller",
			 json_text(profile->controller), "width", profile->width, "height", profile->height,
			 "grey_levels", profile->grey_levels, "full_colour", profile->is_full_colour, "buses",
			 json_names_in_set(bus_names, profile->buses), "supplies",
			 json_names_in_set(supply_names, profile->supplies), "default_bus",
			 bus_names[profile->default_bus], "default_supply",
			 supply_names[profile->default_supply], "file", json_text(profile->source));
}

static Status run_list(Cli *cli, GError **error)
{
	g_auto(GStrv) names = profile_names();
	g_autoptr(GString) rows = g_string_new("Profile\tPart\tController\tPixels\tBuses\tSupplies\n");
	json_t *modules = json_array();

	for (char **name = names; *name; name++) {
		g_autoptr(GError) cause = NULL;
		g_autoptr(Profile) profile = profile_load(*name, &cause);

		if (!profile) {
			fprintf(stderr, "Warning: %s\n", cause->message);
			continue;
		}

		g_autofree char *buses = names_in_set(bus_names, profile->buses);
		g_autofree char *supplies = names_in_set(supply_names, profile->supplies);

		g_string_append_printf(rows, "%s\t%s\t%s\t%dx%d\t%s\t%s\n", profile->name, profile->part,
				       profile->controller, profile->width, profile->height, buses, supplies);
		json_array_append_new(modules, module_json(profile));
	}
	cli_emit(cli, json_pack("{so}", "modules", modules));
	if (!cli->json)
		print_columns(stdout, rows->str);
	return STATUS_DONE;
}

static char *init_text(const InitBytes *init)
{
	GString *text = g_string_new(NULL);

	for (int i = 0; i < init->count; i++)
		text_list_add(text, i && init->ends_command[i - 1] ? ", " : " ", "%02X", init->bytes[i]);
	return g_string_free(text, FALSE);
}

static void add_limit(GString *rows, json_t *limits, const char *name, Quantity quantity, const Limit *limit)
{
	g_string_append_printf(rows, "%s\t%s\t%s\t%s\t%s\n", name, quantity_label(quantity, limit->min).text,
			       quantity_label(quantity, limit->typical).text,
			       quantity_label(quantity, limit->max).text, limit->origin);
	json_array_append_new(limits, json_pack("{ss ss so so so sb so}", "name", name, "unit",
						quantity_base_unit(quantity), "min",
						json_quantity(quantity, limit->min), "typical",
						json_quantity(quantity, limit->typical), "max",
						json_quantity(quantity, limit->max), "required",
						limit->required, "origin", json_text(limit->origin)));
}

static json_t *show_supply(const Cli *cli, const Profile *profile, Supply supply)
{
	const SupplySpec *spec = &profile->supply[supply];
	g_autofree char *init = init_text(&spec->init);
	g_autofree char *up = sequence_text(&spec->power_up);
	g_autofree char *down = sequence_text(&spec->power_down);
	g_autoptr(GString) rows = g_string_new("Limit\tMin\tTypical\tMax\tOrigin\n");
	json_t *limits = json_array();

	for (Rail rail = 0; rail < RAIL_COUNT; rail++) {
		const RailSpec *volts = &profile->rails[rail];

		if (spec->uses_rail[rail] && volts->given)
			add_limit(rows, limits, rail_names[rail], QUANTITY_VOLTAGE,
				  &(Limit){.min = volts->min_uv,
					   .typical = volts->test_uv,
					   .max = volts->max_uv,
					   .origin = volts->origin,
					   .class = CLASS_NONE,
					   .required = true});
	}
	for (Check check = 0; check < CHECK_COUNT; check++)
		if (limit_is_set(&spec->limits[check]))
			add_limit(rows, limits, check_names[check], check_quantity(check),
				  &spec->limits[check]);
	FOR_EACH_PATTERN_LIMIT (at, spec)
		add_limit(rows, limits, at->name, check_quantity(at->check), &at->limit);
	if (!cli->json) {
		printf("\nSupply %s\n  Init:       %s\n  Power-up:   %s\n  Power-down: %s\n",
		       supply_names[supply], init, up, down);
		print_columns(stdout, rows->str);
	}
	return json_pack("{ss ss ss so}", "init", init, "power_up", up, "power_down", down, "limits", limits);
}

static void print_criteria(const Criteria *criteria)
{
	g_autoptr(GString) rows = g_string_new("Finding\tSizes\tClass\tOrigin\tAllowed\n");

	for (const Criterion *criterion = criteria->items; criterion < criteria->items + criteria->count;
	     criterion++) {
		g_autoptr(GString) rules = g_string_new(NULL);

		for (const CosmeticRule *rule = criterion->rules;
		     rule < criterion->rules + criterion->rule_count; rule++) {
			g_autofree char *bounds = cosmetic_rule_text(criterion, rule);

			if (rule->allowed == ANY_NUMBER)
				text_list_add(rules, "; ", "any number at %s", bounds);
			else
				text_list_add(rules, "; ", "%d at %s", rule->allowed, bounds);
		}
		g_string_append_printf(rows, "%s\t%s\t%s\t%s\t%s\n", criterion->kind, criterion->sizes,
				       class_names[criterion->class], criterion->origin,
				       text_or(rules->str, "none"));
	}
	puts("\nCosmetic criteria");
	print_columns(stdout, rows->str);
}

static json_t *show_measured_values(const Cli *cli, const HandChecks *checks)
{
	g_autoptr(GString) rows =
		g_string_new("Value\tLimits\tPattern\tSupplies\tSample\tClass\tRequired\tOrigin\n");
	json_t *list = json_array();

	for (const MeasuredValue *value = checks->values; value < checks->values + checks->value_count;
	     value++) {
		g_autofree char *limits = measured_value_limits(value),
				*supplies = names_in_set(supply_names, value->supplies);

		g_string_append_printf(rows, "%s\t%s\t%s\t%s\t%d, Ac %d\t%s\t%s\t%s\n", value->key, limits,
				       text_or(value->pattern, "unlit"), text_or(supplies, "all"),
				       value->sample, value->accept, class_names[value->class],
				       value->required ? "yes" : "no", value->origin);
		json_array_append_new(list,
				      json_pack("{so so so so so si si ss sb so}", "name",
						json_text(value->name), "unit", json_text(value->unit), "min",
						json_quantity(value->quantity, value->min), "max",
						json_quantity(value->quantity, value->max), "pattern",
						json_text(value->pattern), "sample", value->sample, "accept",
						value->accept, "class", class_names[value->class], "required",
						value->required, "origin", json_text(value->origin)));
	}
	if (!cli->json && checks->value_count) {
		puts("\nMeasured by hand");
		print_columns(stdout, rows->str);
	}
	return list;
}

static json_t *show_delivery_checks(const Cli *cli, const HandChecks *checks)
{
	g_autoptr(GString) rows = g_string_new("Check\tClass\tRequired\tOrigin\tAsks\n");
	json_t *list = json_array();

	for (const DeliveryCheck *check = checks->delivery; check < checks->delivery + checks->delivery_count;
	     check++) {
		g_autofree char *age =
			g_strdup_printf("At most %d months old on receipt.", check->shelf_life_months);

		g_string_append_printf(rows, "%s\t%s\t%s\t%s\t%s\n", check->name, class_names[check->class],
				       check->required ? "yes" : "no", check->origin,
				       check->shelf_life_months ? age
								: text_or(check->look_for, check->title));
		json_array_append_new(list, delivery_check_json(check));
	}
	if (!cli->json && checks->delivery_count) {
		puts("\nChecks of the delivery");
		print_columns(stdout, rows->str);
	}
	return list;
}

static const Profile *profile_of_argument(Cli *cli, GError **error)
{
	cli->profile = profile_load(cli->arguments[0], error);
	return cli->profile ? cli_profile(cli, error) : NULL;
}

static Status run_show(Cli *cli, GError **error)
{
	const Profile *profile = profile_of_argument(cli, error);

	if (!profile)
		return STATUS_BAD_INPUT;

	g_autofree char *buses = names_in_set(bus_names, profile->buses);
	json_t *json = module_json(profile), *supplies = json_object();

	if (!cli->json)
		printf("%s%s%s: %s, %dx%d\nFile: %s\nBuses: %s (default %s)\nPlan: level %s, major %s, minor "
		       "%s, %s sampling (%s)\n",
		       profile->part, *profile->maker ? " by " : "", profile->maker, profile->controller,
		       profile->width, profile->height, profile->source, buses,
		       bus_names[profile->default_bus], level_names[profile->level],
		       aql_names[profile->aql[CLASS_MAJOR]], aql_names[profile->aql[CLASS_MINOR]],
		       profile->double_sampling ? "double" : "single", profile->sampling_origin);
	if (!cli->json && profile->own_plan)
		printf("Lots take the own plan '%s' instead.\n", profile->own_plan);
	for (Supply supply = 0; supply < SUPPLY_COUNT; supply++)
		if (profile->supplies & 1U << supply)
			json_object_set_new(supplies, supply_names[supply],
					    show_supply(cli, profile, supply));
	if (!cli->json)
		print_criteria(&profile->criteria);
	json_object_set_new(json, "measured", show_measured_values(cli, &profile->by_hand));
	json_object_set_new(json, "delivery_checks", show_delivery_checks(cli, &profile->by_hand));
	json_object_update_new(json,
			       json_pack("{so s{ss ss ss sb so}}", "by_supply", supplies, "sampling", "level",
					 level_names[profile->level], "major_aql",
					 aql_names[profile->aql[CLASS_MAJOR]], "minor_aql",
					 aql_names[profile->aql[CLASS_MINOR]], "double",
					 profile->double_sampling, "own_plan", json_text(profile->own_plan)));
	cli_emit(cli, json);
	return STATUS_DONE;
}

static Status run_check(Cli *cli, GError **error)
{
	const Profile *profile = profile_of_argument(cli, error);
	g_autoptr(PatternSet) patterns = profile && controller_check_profile_strictly(profile, error)
						 ? patterns_load(NULL, profile, error)
						 : NULL;

	OwnPlan own;

	if (!patterns || (profile->own_plan && !own_plan_load_named(profile->own_plan, &own, error)))
		return STATUS_BAD_INPUT;

	g_autofree char *word = text_for_shell(cli->arguments[0]);
	g_autofree char *unconfirmed = profile_unconfirmed_note(ini_text(profile->ini));

	cli_say(cli,
		"%s is a sound profile for %s.\n%s%sNext: oledqc test --module %s --virtual --unattended\n",
		profile->source, profile->part, text_or(unconfirmed, ""), unconfirmed ? "\n" : "", word);
	cli_emit(cli, module_json(profile));
	return STATUS_DONE;
}

static json_t *pattern_json(const Pattern *pattern)
{
	return json_pack("{so so}", "name", json_text(pattern->name), "look_for",
			 json_text(pattern->look_for));
}

static Status run_pattern_list(Cli *cli, GError **error)
{
	/* Without a module, a panel that can show every pattern. */
	const Profile any_panel = {.width = 128,
				   .height = 64,
				   .grey_levels = 16,
				   .is_full_colour = true,
				   .patterns = "standard"};
	const Profile *profile = cli_flag(cli, "module") ? cli_profile(cli, error) : &any_panel;
	g_autoptr(PatternSet) patterns = profile ? cli_patterns(cli, profile, error) : NULL;
	g_autoptr(GString) rows = g_string_new("Pattern\tLook for\n");

	if (!patterns)
		return STATUS_BAD_INPUT;

	json_t *list = json_array();

	for (int i = 0; i < patterns_count(patterns); i++) {
		g_string_append_printf(rows, "%s\t%s\n", patterns_at(patterns, i)->name,
				       patterns_at(patterns, i)->look_for);
		json_array_append_new(list, pattern_json(patterns_at(patterns, i)));
	}
	cli_emit(cli, json_pack("{so}", "patterns", list));
	if (!cli->json)
		print_columns(stdout, rows->str);
	return STATUS_DONE;
}

static bool write_png(const Cli *cli, const Pattern *pattern, GError **error)
{
	const char *path = cli_option(cli, "output");
	g_autofree char *lower = g_ascii_strdown(path, -1);
	int scale = 1;

	if (!g_str_has_suffix(lower, ".png"))
		return fail(error, ERROR_INPUT, "a pattern is rendered as PNG; end the name '%s' with .png",
			    path);
	if (!cli_int(cli, "scale", 1, 16, &scale, error))
		return false;

	g_autoptr(GBytes) png = frame_to_png(pattern->frame, cli->profile, scale);

	return file_replace(path, g_bytes_get_data(png, NULL), g_bytes_get_size(png), error);
}

/* Shows the pattern or, with --output, renders it. */
static Status run_pattern(Cli *cli, GError **error)
{
	g_autoptr(PatternSet) patterns =
		cli_profile(cli, error) ? cli_patterns(cli, cli->profile, error) : NULL;
	const Pattern *pattern = patterns ? patterns_find(patterns, cli->arguments[0], error) : NULL;
	const char *path = cli_option(cli, "output");

	if (!pattern || (path && !write_png(cli, pattern, error)))
		return STATUS_BAD_INPUT;

	json_t *json = pattern_json(pattern);

	json_object_update_new(json, json_pack("{si si so}", "width", pattern->frame->width, "height",
					       pattern->frame->height, "file", json_text(path)));
	cli_emit(cli, json);
	if (path) {
		cli_say(cli, "Wrote %s\n", path);
	} else if (!cli->json) {
		print_frames(stdout, pattern->frame, NULL);
		printf("%s: %s\n", pattern->name, pattern->look_for);
	}
	return STATUS_DONE;
}

const Command module_commands[] = {
	{.name = "module list",
	 .arguments = "",
	 .options = "",
	 .summary = "List the module profiles",
	 .example = "module list",
	 .run = run_list},
	{.name = "module show",
	 .arguments = "PART",
	 .options = "",
	 .summary = "Show a module's sequences, limits and criteria",
	 .example = "module show N096-2864KSWEG01-H30",
	 .run = run_show},
	{.name = "module check",
	 .arguments = "FILE",
	 .options = "",
	 .summary = "Check a profile for mistakes",
	 .example = "module check zjy018",
	 .run = run_check},
	{.name = "pattern list",
	 .arguments = "",
	 .options = "module patterns",
	 .summary = "List the check patterns",
	 .example = "pattern list",
	 .run = run_pattern_list},
	{.name = "pattern show",
	 .arguments = "NAME",
	 .options = "module! patterns",
	 .summary = "Draw a pattern, or a PNG or PBM file, in the terminal",
	 .example = "pattern show border --module N096-2864KSWEG01-H30",
	 .run = run_pattern},
	{.name = "pattern render",
	 .arguments = "NAME",
	 .options = "module! output! scale patterns",
	 .summary = "Write a pattern as a PNG file",
	 .example = "pattern render border --module N096-2864KSWEG01-H30 --scale 6 -o border.png",
	 .run = run_pattern},
	{0},
};
