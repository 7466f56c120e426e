// A lot's plan and pick list, for the form and for the lot's page.
import { badge, el, field, sentence, table } from "./dom.js";
import { t } from "./words.js";

/** @param {Lot} lot @param {boolean} withCounts */
export function planTable(lot, withCounts) {
	const rows = lot.classes.map((each) => {
		const stage =
			each.sample === 2 && each.second
				? { ...each.second, inspect: each.inspect + each.second.inspect }
				: each;
		return [
			t(each.name),
			each.aql,
			each.severity && t(each.severity),
			stage.inspect,
			stage.ac,
			stage.re,
			...(withCounts ? [each.defectives, badge(each.outcome)] : []),
		];
	});
	const [major, minor] = lot.classes;
	const reasons =
		major.reason === minor.reason
			? [sentence(major.reason)]
			: [major, minor].map((each) => sentence(`${each.name}: ${each.reason}`));
	return [
		table(
			[
				"Class",
				"AQL",
				"Severity",
				">Sample",
				">Ac",
				">Re",
				...(withCounts ? [">Defectives", "Result"] : []),
			],
			rows,
		),
		el(
			"p.quiet",
			{},
			lot.own_plan
				? t("Plan: %s.", lot.own_plan)
				: major.second || minor.second
					? t("Level %s, code letter %s, double sampling.", lot.level, lot.code_letter)
					: t("Level %s, code letter %s.", lot.level, lot.code_letter),
			" ",
			reasons.join(" "),
		),
	];
}

/** @param {Lot} lot */
export function pickTable(lot) {
	/** @type {Draw[][]} */
	const runs = [];
	for (const pick of lot.picks.slice(0, lot.units_due)) {
		const run = runs.at(-1);
		const last = run?.at(-1);
		if (
			run &&
			last &&
			last.box === pick.box &&
			last.tray === pick.tray &&
			last.number < pick.number &&
			run.length < 12
		)
			run.push(pick);
		else runs.push([pick]);
	}
	const packed = lot.picks[0].box !== null;
	return table(
		["Units", ...(packed ? [">Box", ">Tray", "Positions"] : ["Numbers in the lot"])],
		runs.map((run) => [
			run.length > 1 ? `${run[0].unit}–${run[run.length - 1].unit}` : run[0].unit,
			...(packed ? [run[0].box, run[0].tray] : []),
			run.map((pick) => pick.position ?? pick.number).join(", "),
		]),
	);
}

/** This browser's choices for an inspection. @param {Station} station */
export function inspectionChoices(station) {
	/** @param {string} label @param {string} name @param {boolean} usual */
	const option = (label, name, usual) =>
		field(label, "", {
			type: "checkbox",
			checked: (localStorage.getItem(name) ?? String(usual)) === "true",
			onchange: (/** @type {Event} */ event) =>
				localStorage.setItem(name, String(/** @type {HTMLInputElement} */ (event.target).checked)),
		});
	return el(
		"div.choices",
		{},
		option(t("Scan serial numbers"), "serials", false),
		option(t("Optional checks by hand too"), "all_checks", false),
		station.simulated && option(t("Hide faults for me to find"), "training", true),
	);
}
