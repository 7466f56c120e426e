// The form for a new lot, which a scanner can fill, with the plan that it would get.
import { inspect, lotPage, post, record } from "./api.js";
import { button, card, choice, el, field, fill, form, messageOf, quiet, values } from "./dom.js";
import { LabelScans } from "./label-scans.js";
import { inspectionChoices, pickTable, planTable } from "./plan.js";
import { N_, t } from "./words.js";

const NO_PLAN_YET = N_(
	"The plan and the pick list appear once the lot, supplier and quantity are filled in.",
);

/** @type {Scan[]} Those that were made on another page, while this one opens. */
const earlyScans = [];

/** @param {Scan} scan */
export function scanForNewLot(scan) {
	earlyScans.push(scan);
	location.hash = "#/new";
	dispatchEvent(new Event("earlyscan"));
}

/** For a code that is typed or pasted; a scanner is heard anywhere. @param {LabelScans} scans */
function codeField(scans) {
	return field("Scan each carton's label, or the codes on it", "", {
		autofocus: true,
		"data-scanner": true,
		onkeydown(/** @type {KeyboardEvent} */ event) {
			const input = /** @type {HTMLInputElement} */ (event.target);
			if (event.key !== "Enter" || !input.value) return;
			scans.take({ codes: [input.value], field: null });
			input.value = "";
		},
	});
}

/** @param {Station} station @param {string} name A module's. */
export function wiringChoices(station, name) {
	const module = station.modules.find((each) => each.name === name);
	const options = (/** @type {string[]} */ names) => names.map((each) => [each, t(each)]);
	return (
		module && [
			choice("Adapter's bus", "bus", options(module.buses), module.bus),
			choice("Panel supply", "supply", options(module.supplies), module.supply),
		]
	);
}

/** @param {Record<string, string>} typed @param {number} seed @returns {Promise<Child>} */
async function planCards(typed, seed) {
	if (!(typed.id && typed.supplier && typed.size && typed.module)) return card("Plan", quiet(NO_PLAN_YET));
	try {
		/** @type {Lot} */
		const lot = await post("api/lot/preview", { ...typed, seed });
		const question = t("This supplier is new. Did you mean %s?", lot.similar_supplier ?? "");
		const doubt = lot.similar_supplier && el("p.notice.warning", {}, question);
		return [
			card(t("Plan: inspect %d of %d", lot.units_due, lot.size), doubt, planTable(lot, false)),
			card("Pick list", pickTable(lot)),
		];
	} catch (error) {
		return card("Plan", el("p.problem", {}, messageOf(error)));
	}
}

/** @param {Station} station */
function unusualFields(station) {
	const or = (/** @type {string[]} */ names) => [
		["", t("As the profile says")],
		...names.map((name) => [name, t(name)]),
	];
	return el(
		"details",
		{},
		el("summary", {}, t("Another day of receipt, or another plan")),
		el(
			"div.fields.unusual",
			{},
			field("Received", "received", { type: "date" }),
			choice("Level", "level", or(station.levels)),
			choice("Sampling", "sampling", or([N_("single"), N_("double")])),
			choice("Major AQL", "major_aql", or(station.aqls)),
			choice("Minor AQL", "minor_aql", or(station.aqls)),
			choice("Own plan", "plan", or(station.plans)),
		),
	);
}

/** @param {Station} station @param {HTMLElement} wiring @param {() => void} openOnly */
function lotFields(station, wiring, openOnly) {
	const parts = station.modules.map((each) => [each.name, each.part]);
	const suppliers = station.suppliers.map((name) => el("option", { value: name }));
	const fields = [
		field("Lot", "id", { required: true }),
		field("Quantity", "size", { required: true, inputmode: "numeric" }),
		field("Supplier", "supplier", { required: true, list: "suppliers" }),
		choice("Part", "module", [["", t("Choose the part")], ...parts]),
		field("Purchase order", "purchase_order"),
		field("Supplier's lot", "supplier_lot"),
		field("Date code", "date_code"),
		field("House part", "house_part"),
	];
	return [
		el("div.fields", {}, fields, wiring),
		el("datalist", { id: "suppliers" }, suppliers),
		el(
			"div.actions",
			{},
			inspectionChoices(station),
			button("Only open", openOnly),
			el("button.primary", {}, t("Open and inspect")),
		),
		unusualFields(station),
	];
}

/** @param {Record<string, string>} typed @param {number} seed @param {boolean} inspects */
async function open(typed, seed, inspects) {
	/** @type {Lot} */
	const lot = await record("api/lot/open", { ...typed, seed });
	if (!inspects) return void (location.hash = lotPage(lot.id));
	await inspect(lot.id).catch((error) => {
		location.hash = lotPage(lot.id);
		return Promise.reject(error);
	});
}

/** @param {Station} station @returns {View} */
export function newLotView(station) {
	const seed = crypto.getRandomValues(new Uint32Array(1))[0] >>> 1;
	const preview = el("div.stack", { "aria-live": "polite" }, card("Plan", quiet(NO_PLAN_YET)));
	const wiring = el("div.wiring");
	const openOnly = () =>
		/** @type {HTMLFormElement} */ (lotForm).reportValidity() && open(values(lotForm), seed, false);
	/** @type {HTMLElement} */
	const lotForm = form(lotFields(station, wiring, openOnly), (typed) => open(typed, seed, true));
	const part = /** @type {HTMLSelectElement} */ (lotForm.querySelector("[name=module]"));
	const showWiring = () => fill(wiring, wiringChoices(station, part.value));
	let previews = 0;

	async function showPlan() {
		const mine = ++previews;
		const content = await planCards(values(lotForm), seed);
		if (mine === previews) fill(preview, content);
	}

	part.required = true;
	part.addEventListener("input", showWiring);
	lotForm.addEventListener("input", showPlan);

	const scans = new LabelScans(lotForm, (changed) => {
		if (changed.includes("module")) showWiring();
		showPlan();
	});
	const takeEarlyScans = () => earlyScans.splice(0).forEach((scan) => scans.take(scan));
	takeEarlyScans();
	addEventListener("earlyscan", takeEarlyScans);

	const entry = card("New lot", codeField(scans), scans.element, lotForm);
	return {
		element: el(
			"div.page",
			{},
			el("h1.unseen", {}, t("New lot")),
			el("div.columns.new-lot", {}, entry, preview),
		),
		scan(scan) {
			scans.take(scan);
			return true;
		},
		leave: () => removeEventListener("earlyscan", takeEarlyScans),
	};
}
