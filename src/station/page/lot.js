// One lot: its plan, units, evidence and disposition, and its report.
import { get } from "./api.js";
import { cameraPicture } from "./camera.js";
import { deliveryCard } from "./delivery.js";
import { badge, button, card, el, openDialog, table } from "./dom.js";
import { changeDialog, changes, reasonField } from "./lot-changes.js";
import { pickTable, planTable } from "./plan.js";
import { noticeDialog, reportLinks } from "./reports.js";
import { t } from "./words.js";

/** @param {string | number | null} value */
function shown(value) {
	return typeof value === "number" && !Number.isInteger(value) ? value.toFixed(3) : value;
}

/** @param {ReportTable} source @param {Row[]} rows @param {string[]} [without] */
export function reportTable(source, rows, without = []) {
	const columns = source.columns.filter(
		({ key }) => !without.includes(key) && rows.some((row) => row[key] !== null),
	);
	return table(
		columns.map(({ key, title }) =>
			rows.some((row) => typeof row[key] === "number") ? `>${title}` : title,
		),
		rows.map((row) => columns.map(({ key }) => shown(row[key]))),
	);
}

/** @param {ReportTable} source */
export function facts(source) {
	const [row] = source.rows;
	return el(
		"dl",
		{},
		source.columns
			.filter(({ key }) => row[key] !== null)
			.map(({ key, title }) => [el("dt", {}, title), el("dd", {}, shown(row[key]))]),
	);
}

/** @param {Row[]} findings */
function pictures(findings) {
	return el(
		"div.evidence",
		{},
		findings.map((row) =>
			el(
				"figure",
				{},
				cameraPicture(String(row.picture)),
				el(
					"figcaption",
					{},
					`Unit ${row.unit}: ${row.detail} (${[row.inspector, row.note].filter(Boolean).join(", ")})`,
				),
			),
		),
	);
}

/** @param {Record<string, ReportTable>} tables */
function cameraCard({ camera, camera_findings: findings }) {
	const counted = findings?.rows.filter((row) => row.inspector === "confirmed" && !row.note);
	return camera?.rows.length > 0 && card("Camera", pictures(counted), facts(camera));
}

/** @param {Lot} lot @param {Record<string, ReportTable>} tables */
function unitsTable(lot, { measurements, defects, camera_findings: findings }) {
	/** @param {number} unit */
	const showEvidence = (unit) =>
		openDialog(
			`Unit ${unit}`,
			el(
				"div.scroll",
				{ tabindex: 0, role: "group", "aria-label": "Evidence" },
				pictures(findings?.rows.filter((row) => row.unit === unit) ?? []),
				[defects, measurements].map((source) => {
					const rows = source.rows.filter((row) => row.unit === unit);
					return rows.length > 0 && reportTable(source, rows, ["unit", "serial"]);
				}),
			),
		);
	return table(
		[">Unit", "Result", "Serial", "Defects and notes", ">Evidence"],
		lot.attempts.map((attempt) => [
			attempt.unit,
			badge(attempt.void_reason ? "voided" : attempt.verdict),
			attempt.serial,
			[
				attempt.in_words,
				attempt.void_reason
					? `was ${attempt.verdict}; ${attempt.void_reason}`
					: !attempt.valid && "not counted",
			]
				.filter(Boolean)
				.join(", "),
			el(
				"div.actions",
				{},
				attempt.valid &&
					lot.verdict === "open" &&
					button("Void", () =>
						changeDialog(
							lot,
							"void",
							`Set unit ${attempt.unit} aside`,
							reasonField(),
							(typed) => ({ ...typed, unit: attempt.unit }),
						),
					),
				button("Show", () => showEvidence(attempt.unit)),
			),
		]),
	);
}

/** @param {Station} station @param {string} id @returns {Promise<View>} */
export async function lotView(station, id) {
	/** @type {[Lot, {tables: Record<string, ReportTable>, should_have_been: string | null}]} */
	const [lot, { tables, should_have_been: flag }] = await Promise.all([
		get("api/lot", { id }),
		get("report/lot", { id, format: "json", in_words: "yes" }),
	]);
	return {
		element: el(
			"div.page",
			{},
			el(
				"div.heading",
				{},
				el(
					"h1",
					{},
					t("Lot %s", lot.id),
					" ",
					badge(lot.verdict),
					lot.simulated && !station.simulated && " SIMULATED",
				),
				lot.verdict === "rejected" && button("Supplier's notice", () => noticeDialog(id)),
				reportLinks(id, undefined, true),
			),
			el(
				"div.stack",
				{},
				card(
					t("%d of %d units inspected", lot.units_inspected, lot.units_due),
					planTable(lot, true),
					flag && el("p.notice.warning", {}, `Flagged: ${flag}.`),
					lot.remarks.map((remark) => el("p.notice.warning", {}, remark)),
					el("div.actions", {}, changes(lot, station)),
				),
				deliveryCard(lot),
				el(
					"div.columns",
					{},
					card("Delivery", facts(tables.delivery)),
					card("Inspection", facts(tables.inspection)),
				),
				lot.verdict === "open" && card("Pick list", pickTable(lot)),
				cameraCard(tables),
				lot.attempts.length > 0 && card("Units", unitsTable(lot, tables)),
				card("Audit trail", reportTable(tables.audit_trail, tables.audit_trail.rows)),
			),
		),
	};
}
