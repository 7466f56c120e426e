/* Looking up a sampling plan, and what it is worth. */
#include "base/text.h"
#include "cli/print.h"
#include "cli/scheme.h"
#include "lot/json.h"

#define CURVE_POINTS 20
#define CURVE_BAR_COLUMNS 40

static double curve_quality(const Plan *plan, int point)
{
	return plan_quality_at(plan, 0.02) * point / CURVE_POINTS;
}

static json_t *class_json(const Plan *plan, const char *name, int lot_size)
{
	json_t *json = plan_json(plan, name, lot_size), *curve = json_array();

	for (int point = 0; point <= CURVE_POINTS; point++)
		json_array_append_new(
			curve, json_pack("{sf sf}", "percent_defective", 100 * curve_quality(plan, point),
					 "acceptance",
					 plan_acceptance_probability(plan, curve_quality(plan, point))));
	json_object_update_new(json,
			       json_pack("{so sf sf sf so}", "acceptance_at_aql",
					 plan->is_own ? json_null()
						      : json_real(plan_acceptance_probability(
								plan, aql_percent(plan->aql) / 100)),
					 "q95_percent", 100 * plan_quality_at(plan, 0.95), "lq10_percent",
					 100 * plan_quality_at(plan, 0.1), "aoql_percent",
					 100 * plan_aoql(plan, lot_size), "oc_curve", curve));
	return json;
}

static void print_class(const Plan *plan, const char *name, int lot_size, bool double_wanted)
{
	const char *measure = plan_counts_defects(plan) ? "defects per 100 units" : "% defective";

	putchar('\n');
	if (plan->is_own)
		print_inked(stdout, INK_BOLD, "%s", name);
	else
		print_inked(stdout, INK_BOLD, "%s%sAQL %s, %s", name, *name ? ": " : "", aql_names[plan->aql],
			    severity_names[plan->severity]);
	printf("%s\n",
	       double_wanted && plan->stage_count == 1 ? " (the standard has no double plan here)" : "");
	for (int stage = 0; stage < plan->stage_count; stage++) {
		const Stage *own = &plan->stages[stage];

		printf("  %s %d: accept on %d, reject on %d%s",
		       stage			? "Second sample"
		       : plan->stage_count == 2 ? "First sample"
						: "Sample",
		       own->n, own->ac, own->re, stage ? " in both together" : "");
		printf(plan_units_through(plan, stage, lot_size) == lot_size ? "; inspect all %d\n" : "\n",
		       lot_size);
	}
	if (plan->stages[plan->stage_count - 1].re > plan->stages[plan->stage_count - 1].ac + 1)
		puts("  A final count between the two accepts the lot, and returns the class to normal.");
	if (plan->is_own)
		printf("  A lot at %.3g %s is accepted 95 %% of the time", 100 * plan_quality_at(plan, 0.95),
		       measure);
	else
		printf("  A lot at the AQL is accepted %.1f %% of the time",
		       100 * plan_acceptance_probability(plan, aql_percent(plan->aql) / 100));
	printf("; one at %.3g %s, 10 %%.\n", 100 * plan_quality_at(plan, 0.1), measure);
	printf("  AOQL: with rejected lots screened, at worst %.3g %s goes through.\n  OC curve (%s, chance "
	       "of acceptance):\n",
	       100 * plan_aoql(plan, lot_size), measure, measure);
	for (int point = 0; point <= CURVE_POINTS; point += 2) {
		double chance = plan_acceptance_probability(plan, curve_quality(plan, point));
		g_autofree char *bar = g_strnfill((gsize)(chance * CURVE_BAR_COLUMNS + 0.5), '#');

		printf("  %8.3f %5.1f %% %s\n", 100 * curve_quality(plan, point), 100 * chance, bar);
	}
}

static bool read_scheme(Cli *cli, Scheme *scheme, int *class_count, GError **error)
{
	*scheme = (Scheme){.level = LEVEL_II};
	*class_count = cli_flag(cli, "aql") ? 1 : CLASS_COUNT;
	if ((cli_flag(cli, "aql") == cli_flag(cli, "module") && !cli_flag(cli, "plan")) ||
	    (cli_flag(cli, "aql") && (cli_flag(cli, "major-aql") || cli_flag(cli, "minor-aql"))))
		return fail(error, ERROR_INPUT,
			    "'plan' needs either --aql X, or --module PART for that module's two classes, or "
			    "--plan FILE");
	if ((cli_flag(cli, "aql") && !aql_parse(cli_option(cli, "aql"), &scheme->aql[0], error)) ||
	    (cli_flag(cli, "module") && !cli_profile(cli, error)))
		return false;
	if (cli->profile)
		*scheme = scheme_of_profile(cli->profile);
	return cli_scheme(cli, scheme, error) && cli_own_plan(cli, cli->profile, &scheme->own, error);
}

static Status run_plan(Cli *cli, GError **error)
{
	int lot_size = 0, severity = SEVERITY_NORMAL, class_count;
	Scheme scheme;

	if (!cli_int(cli, "lot-size", 1, LOT_SIZE_LIMIT, &lot_size, error) ||
	    !cli_choice(cli, "severity", (const char *[]){"normal", "tightened", "reduced", NULL}, &severity,
			error) ||
	    !read_scheme(cli, &scheme, &class_count, error))
		return STATUS_BAD_INPUT;

	char letter[] = {plan_code_letter(lot_size, scheme.level), '\0'};
	const char *own = scheme.own.name;
	Plan plans[CLASS_COUNT];

	for (int class = 0; class < CLASS_COUNT; class ++)
		plans[class] = plan_look_up(*letter, scheme.aql[class], severity, scheme.double_sampling);
	if (own && !own_plan_look_up(&scheme.own, lot_size, plans, error))
		return STATUS_BAD_INPUT;

	json_t *classes = json_array();

	if (!cli->json && own)
		printf("%s: lot of %d, no switching\n", own, lot_size);
	else if (!cli->json)
		printf("MIL-STD-105E: lot of %d, level %s, code letter %s\n", lot_size,
		       level_names[scheme.level], letter);
	for (int class = 0; class < class_count; class ++) {
		json_array_append_new(classes, class_json(&plans[class], class_names[class], lot_size));
		if (!cli->json)
			print_class(&plans[class], class_count > 1 ? class_names[class] : "", lot_size,
				    scheme.double_sampling && !own);
	}
	cli_emit(cli, json_pack("{ss? ss? ss? si so}", "own_plan", own, "code_letter", own ? NULL : letter,
				"level", own ? NULL : level_names[scheme.level], "lot_size", lot_size,
				"classes", classes));
	return STATUS_DONE;
}

const Command plan_commands[] = {
	{.name = "plan",
	 .arguments = "",
	 .options = "lot-size! aql module major-aql minor-aql level severity double single plan",
	 .summary = "Look up a sampling plan, and what it is worth",
	 .example = "plan --lot-size 810 --aql 0.65",
	 .run = run_plan},
	{0},
};
