// What a person can do to a lot, from its page.
import { inspect, lotPage, record } from "./api.js";
import { button, el, field, openDialog, quiet, sentence } from "./dom.js";
import { inspectionChoices } from "./plan.js";
import { t } from "./words.js";

const DESTINATIONS = [
	["stock", "To stock"],
	["return", "Return"],
	["sort", "Sort"],
	["scrap", "Scrap"],
	["use_as_is", "Use as is"],
];
/** @type {[string, string, keyof Lot][]} Each has its label, its name in the request, and that in the lot. */
const DELIVERY = [
	["Quantity", "size", "size"],
	["Supplier", "supplier", "supplier"],
	["Received", "received", "received_on"],
	["Purchase order", "purchase_order", "purchase_order"],
	["Supplier's lot", "supplier_lot", "supplier_lot"],
	["Date code", "date_code", "date_code"],
	["House part", "house_part", "house_part"],
];

/**
 * @param {Lot} lot
 * @param {string} change
 * @param {string} title
 * @param {Child} fields
 * @param {(typed: Record<string, string>) => Record<string, unknown>} [request] Else what was typed is sent.
 */
export function changeDialog(lot, change, title, fields, request = (typed) => typed) {
	return openDialog(title, fields, t("Record"), async (typed) => {
		/** @type {Lot} */
		const changed = await record(`api/lot/${change}`, { id: lot.reference, ...request(typed) });
		if (changed.reference === lot.reference) dispatchEvent(new Event("hashchange"));
		else location.hash = lotPage(changed.reference);
		if (changed.severity_changes?.length)
			openDialog(
				"The severity has changed",
				changed.severity_changes.map((news) => el("p.instruction", {}, sentence(news))),
			);
	});
}

export function reasonField() {
	return field("Reason, which stays in the record", "reason", { required: true });
}

/** An accepted lot's failed units start out of stock. @param {Lot} lot @returns {Record<string, number>} */
function usualDisposition({ verdict, size, failed_units }) {
	const scrap = Math.min(failed_units, size);
	return verdict === "accepted" ? { stock: size - scrap, scrap } : { return: size };
}

/** @param {Lot} lot */
function disposeDialog(lot) {
	const start = lot.disposition ?? usualDisposition(lot);
	const why = reasonField();
	const fields = el(
		"div.fields",
		{ oninput: askWhy },
		DESTINATIONS.map(([name, label]) =>
			field(label, name, { inputmode: "numeric", value: start[name] ?? 0 }),
		),
		field("RMA number, for a return", "rma", { value: start.rma }),
		field("Approver", "approver", { required: true }),
		why,
	);

	function askWhy() {
		const asIs = /** @type {HTMLInputElement} */ (fields.querySelector("[name=use_as_is]"));
		why.hidden = !lot.disposition && !Number(asIs.value.normalize("NFKC"));
		/** @type {HTMLInputElement} */ (why.querySelector("input")).required = !why.hidden;
	}

	askWhy();
	const failed = lot.failed_units > 0 && quiet(t("%d failed, and must not go to stock.", lot.failed_units));
	changeDialog(lot, "dispose", t("Where do the %d units go?", lot.size), [failed, fields]);
}

/** @param {Lot} lot */
function amendDialog(lot) {
	const before = (/** @type {keyof Lot} */ key) => String(lot[key] ?? "");
	const fields = DELIVERY.map(([label, name, key]) =>
		field(label, name, { value: before(key), type: name === "received" && "date" }),
	);
	changeDialog(
		lot,
		"amend",
		"Correct the delivery",
		[
			el(
				"div.fields",
				{},
				fields,
				field("Approver, for a quantity or supplier once there are results", "approver"),
			),
			reasonField(),
		],
		// Only what has changed is sent, and a dash takes a field off.
		(typed) => ({
			...typed,
			...Object.fromEntries(
				DELIVERY.map(([, name, key]) => [
					name,
					typed[name] === before(key) ? null : typed[name] || "-",
				]),
			),
		}),
	);
}

/** @param {Lot} lot */
function countsDialog(lot) {
	const count = (/** @type {string} */ label, /** @type {string} */ name, required = false) =>
		field(label, name, { inputmode: "numeric", required });
	changeDialog(lot, "record", "Counts of an inspection done elsewhere", [
		quiet(lot.classes.map((each) => `${each.inspect} units for ${each.name} defects`).join(", ") + "."),
		el(
			"div.fields",
			{},
			count("Major defectives", "major", true),
			count("Minor defectives", "minor", true),
			lot.classes.map(
				(each) => each.second && count(`In the second sample, ${each.name}`, `second_${each.name}`),
			),
			count("Critical defectives", "critical"),
			field("Inspected on, if not today", "date", { type: "date" }),
		),
	]);
}

/** @param {Lot} lot @param {Station} station */
function waiveDialog(lot, station) {
	const boxes = [...station.checks, ...lot.delivery_checks].map(({ name, title }) =>
		field(title, name, { type: "checkbox" }),
	);
	changeDialog(
		lot,
		"waive",
		"Let units pass without a check",
		[el("div.fields", {}, boxes), reasonField()],
		({ reason, ...ticked }) => {
			if (!Object.keys(ticked).length) throw new Error("tick the checks that cannot be made");
			return { reason, checks: Object.keys(ticked).join(",") };
		},
	);
}

/** @param {Lot} lot */
function corrections(lot) {
	const fields = () => [reasonField(), field("Approver, once there are results", "approver")];
	return [
		button("Amend", () => amendDialog(lot)),
		button("Cancel lot", () => changeDialog(lot, "cancel", "Cancel the lot", fields())),
	];
}

/** @param {Lot} lot @param {Station} station */
export function changes(lot, station) {
	if (!lot.ours) return quiet(t("Only the station %s can change this lot.", lot.station));
	if (lot.verdict === "open")
		return [
			inspectionChoices(station),
			corrections(lot),
			!lot.attempts.length && button("Enter counts", () => countsDialog(lot)),
			button("Waive checks", () => waiveDialog(lot, station)),
			(lot.grounds.length > 0 ||
				lot.classes.some((each) => each.defectives >= (each.second?.re ?? each.re))) &&
				button("Reject now", () => inspect(lot.id, true)),
			button(lot.units_inspected ? t("Resume") : t("Start"), () => inspect(lot.id), {
				kind: "primary",
				key: "Enter",
			}),
		];
	return [
		lot.verdict !== "cancelled" && corrections(lot),
		button("Reopen", () => changeDialog(lot, "reopen", "Reopen the lot", reasonField())),
		lot.verdict === "rejected" &&
			!lot.resubmitted_as &&
			button("Resubmit", () =>
				changeDialog(lot, "resubmit", "Resubmit after screening", [
					field("New lot", "new_id", { required: true, value: `${lot.id}-R` }),
					field("Quantity", "size", { required: true, inputmode: "numeric", value: lot.size }),
				]),
			),
		lot.verdict !== "cancelled" &&
			button(
				lot.disposition ? t("Correct disposition") : t("Record disposition"),
				() => disposeDialog(lot),
				{
					kind: lot.disposition ? undefined : "primary",
				},
			),
	];
}
