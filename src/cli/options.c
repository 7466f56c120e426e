#include "cli/options.h"

#include "base/text.h"

const Option all_options[] = {
	{"db", "FILE", "The database; else OLEDQC_DB, the settings file, or the XDG data folder", true},
	{"must-exist", NULL, "Fail where there is no database, instead of making one", true},
	{"fixture", "NAME|FILE", "The wiring; ft2232h unless the settings file says otherwise", true},
	{"bridge", "SERIAL|BUS:ADDRESS",
	 "Which bridge, where several are plugged in; in a burn-in, one for each socket", true},
	{"operator", "NAME", "Who signs the records; else the login name", true},
	{"json", NULL, "One JSON document on standard output, and all else on standard error", true},
	{"unattended", NULL, "No prompts; on hardware the visual checks stay open", true},
	{"virtual", NULL, "Use the virtual bench, and simulated lots", true},
	{"fault", "[UNIT:]KIND[=VALUE]", "Inject a fault into the virtual bench; repeatable", true},
	{"seed", "N", "Replay the virtual bench, or a lot's pick list", true},
	{"trace", "FILE.vcd", "Record the virtual module's pins", true},
	{"gpio-time", "TIME", "How long a GPIO command takes on the virtual bench (100ns)", true},
	{"round-trip", "TIME", "How long a USB round trip takes on the virtual bench (0.25ms)", true},
	{"switch-time", "TIME", "How long the virtual bench's switches take; else the wiring's switch_time",
	 true},
	{"light-up-time", "TIME",
	 "How long the virtual panel takes to light; else as its controller's datasheet says", true},
	{"help", NULL, "Show this help", true},
	{"version", NULL, "Show the version", true},

	{"module", "PART", "A profile's name, a part number or a profile file", false},
	{"part", "TEXT", "The part number for the new profile; else the old one's, or a made-up one", false},
	{"bus", "BUS", "i2c, spi3, spi4, 8080 or 6800; else the profile's first", false},
	{"supply", "SUPPLY", "external, pump or onboard; else the profile's first", false},
	{"vcc-on-level", "high|low", "The level that turns on a module's own converter", false},
	{"patterns", "NAME|FILE", "A pattern set other than the profile's", false},
	{"picture", "FILE", "A PNG or PBM picture to show after the patterns; repeatable", false},
	{"line-scan", NULL, "After the patterns, look for open, weak and strong lines by their current",
	 false},
	{"all-checks", NULL, "Also ask for the checks by hand that the profile does not require", false},
	{"temperature", "CELSIUS", "The room's, where the fixture has no sensor", false},
	{"humidity", "PERCENT", "The room's, where the fixture has no sensor", false},
	{"output", "FILE", "Where to write; its ending picks the format", false},
	{"out", "DIR", "Where to put the database and reports (oledqc-demo)", false},
	{"table", "NAME", "The table that a CSV file or the terminal gets, such as units", false},
	{"short", NULL, "Only the page to sign", false},
	{"language", "en|zh_CN", "With zh_CN, Simplified Chinese stands beside the English", false},
	{"action", "TEXT", "What the supplier is asked to do; else what follows from the disposition", false},
	{"reply-by", "DATE", "Else two weeks after the verdict", false},
	{"each", "DIR", "Also write every lot's own workbook there", false},
	{"simulated", NULL, "Report on simulated lots alone; in a sync, exchange them too", false},
	{"force", NULL, "Adopt without a sync, or detach a database that is no copy", false},
	{"digest", "HEX", "Also check that a digest from a printed report is in the history", false},
	{"scale", "N", "Picture pixels to a panel pixel (1)", false},

	{"camera", "DEVICE|virtual",
	 "Inspect with that camera, as 'oledqc camera list' names it; in a burn-in, one for each socket",
	 false},
	{"expect", "BITMAP", "What the panel should show: a PNG or PBM of its size, with white for lit",
	 false},
	{"corners", "X,Y,X,Y,X,Y,X,Y",
	 "The active area's outer corners in the photograph: top left, top right, bottom right, bottom left",
	 false},

	{"port", "N", "Where the station listens (8105); 0 takes a free port", false},
	{"listen", "ADDRESS", "Listen beyond this machine; the printed address then holds a token", false},
	{"lit-timeout", "TIME", "Power down a lit unit that nobody answers for (5min)", false},

	{"empty-socket", NULL, "The socket is empty: do not ask", false},
	{"reference", "SUPPLY=VOLTS", "What a trusted voltmeter shows, such as vcc=9.02V; repeatable", false},
	{"luminance", "CD/M2", "Calibrate the light sensor instead: the seated unit's true all-on luminance",
	 false},
	{"cie", "X,Y", "And its true colour", false},

	{"lot-size", "N", "The units in the lot", false},
	{"aql", "X", "One of the standard's 26, such as 0.65", false},
	{"major-aql", "X", "Instead of the profile's", false},
	{"minor-aql", "X", "Instead of the profile's", false},
	{"level", "L", "S-1 to S-4, I, II or III; else the profile's, or II", false},
	{"severity", "S", "normal, tightened or reduced (normal)", false},
	{"double", NULL, "Double sampling", false},
	{"single", NULL, "Single sampling, where the profile says double", false},
	{"plan", "NAME|FILE", "A plan of your own, such as zero-acceptance, instead of the standard's",
	 false},

	{"supplier", "NAME", "Matched whatever its letter case and spacing", false},
	{"size", "N", "The units in the lot; for a new profile, its pixels, such as 128x64", false},
	{"controller", "NAME", "The display controller, such as ssd1327", false},
	{"purchase-order", "TEXT", "The purchase order's number", false},
	{"supplier-lot", "TEXT", "The supplier's own lot number", false},
	{"date-code", "TEXT", "As printed on the carton", false},
	{"received", "DATE", "When it arrived (today)", false},
	{"house-part", "TEXT", "Your own part number, which joins second sources; remembered for later lots",
	 false},
	{"serials", NULL, "Ask for each unit's serial number, typed or scanned", false},
	{"serial", "TEXT",
	 "The next unit's serial number; one for each socket of a burn-in, or each approved sample", false},
	{"curtail", NULL, "Stop as soon as rejection is certain", false},
	{"units", "N",
	 "Stop after so many units; how many approved samples (5) or units of a gauge study (10) there are",
	 false},
	{"picks", NULL, "Print the pick list", false},
	{"verdict", "V", "Only open, accepted, rejected or cancelled lots", false},
	{"from", "DATE", "Only lots received on or after it", false},
	{"until", "DATE", "Only lots received on or before it", false},
	{"major", "N", "Major defectives in the (first) sample", false},
	{"minor", "N", "Minor defectives in the (first) sample", false},
	{"critical", "N", "Critical defectives among all the units inspected (0)", false},
	{"second-major", "N", "Major defectives in the second sample", false},
	{"second-minor", "N", "Minor defectives in the second sample", false},
	{"date", "DATE", "When it was inspected (now)", false},
	{"unit", "N", "The unit's number in the sample", false},
	{"reason", "TEXT", "Why; it stays in the record", false},
	{"pass", "CHECK", "A check of the delivery that it passes; repeatable", false},
	{"fail", "CHECK", "One that it fails, with --reason; repeatable", false},
	{"stock", "N", "Units that go to stock", false},
	{"return", "N", "Units that go back to the supplier", false},
	{"sort", "N", "Units to be screened", false},
	{"scrap", "N", "Units to be scrapped", false},
	{"use-as-is", "N", "Units to be used despite the verdict", false},
	{"rma", "TEXT", "The supplier's return number", false},
	{"approver", "NAME", "Who approved it", false},
	{"dry-run", NULL, "Check and show what would happen, and change nothing", false},
	{"date-order", "dmy|mdy|ymd", "How to read a date such as 01/02/2026", false},
	{"decimal-mark", "point|comma", "How to read a count such as 810.000", false},
	{"sheet", "NAME", "Of a workbook; else the one sheet that has a header", false},
	{"column", "FIELD=HEADING",
	 "Read that column as lot, date, supplier, part, size, major, minor, sample, critical, verdict and "
	 "so on, or ignore it; repeatable",
	 false},
	{"verdict-word", "WORD=MEANING",
	 "accepted, rejected, concession, returned, sorted, scrapped, undecided or none; repeatable", false},
	{"blank-as-zero", NULL, "An empty count of defectives means none", false},
	{"only-known-parts", NULL, "Leave out the lots of parts that have no profile", false},
	{"encoding", "NAME", "Of a file that is neither Unicode nor Western, such as gbk", false},
	{"class", "major|minor", "One class only; else every class that it fits", false},
	{"limit-number", "N", "The printed limit number of Table VIII, instead of the computed one", false},

	{"id", "ID", "A name for the burn-in, by which it is resumed and reported", false},
	{"no-stand-in", NULL, "Unattended on the virtual bench, stop for a person as real units would",
	 false},
	{"sockets", "N", "How many; else one for each --bridge or --serial", false},
	{"lot", "ID", "The lot that the units come from", false},
	{"on-event", "COMMAND",
	 "Run it at a failure, a wait and the end; OLEDQC_* variables hold the details", false},
	{0},
};
G_STATIC_ASSERT(G_N_ELEMENTS(all_options) <= OPTION_LIMIT);

const Option *option_named(const char *name)
{
	const Option *option = all_options;

	while (option->name && !g_str_equal(option->name, name))
		option++;
	return option->name ? option : NULL;
}

static void append_word(GString *line, const char *word)
{
	g_autofree char *quoted = text_for_shell(word);

	g_string_append_printf(line, " %s", quoted);
}

char *command_line_text(const Cli *cli)
{
	GString *line = g_string_new("oledqc ");

	g_string_append(line, cli->command->name);
	for (char **argument = cli->arguments; *argument; argument++)
		append_word(line, *argument);
	for (const Option *option = all_options; option->name; option++) {
		if (!option->value && cli_flag(cli, option->name))
			g_string_append_printf(line, " --%s", option->name);
		for (const char *const *value = cli_option_list(cli, option->name); value && *value;
		     value++) {
			g_string_append_printf(line, " --%s", option->name);
			append_word(line, *value);
		}
	}
	return g_string_free(line, FALSE);
}
