// The form for a new lot, which a scanner can fill, with the plan that it would get.
import { inspect, lotPage, post } from "./api.js";
import { card, choice, el, field, fill, form, messageOf, values } from "./dom.js";
import { inspectionChoices, pickTable, planTable } from "./plan.js";

/** @type {Record<string, string>} A scanner types GS, RS and EOT as these keys with Ctrl. */
const SEPARATORS = { "]": "␝", "^": "␞", 6: "␞", d: "␄" };

/** @param {(text: string) => Promise<void>} onScan */
function scanField(onScan) {
	return field("Scan the carton's label, or any code on it", "", {
		autofocus: true,
		onkeydown(/** @type {KeyboardEvent} */ event) {
			const input = /** @type {HTMLInputElement} */ (event.target);
			const separator = event.ctrlKey ? SEPARATORS[event.key.toLowerCase()] ?? (event.code === "BracketRight" && "␝") : event.key === "F8" && "␝";
			if (!separator && event.key !== "Enter") return;
			event.preventDefault();
			if (separator) input.value += separator;
			else if (input.value) onScan(input.value).finally(() => (input.value = ""));
		},
	});
}

/** @param {Station} station @returns {View} */
export function newLotView(station) {
	const seed = crypto.getRandomValues(new Uint32Array(1))[0] >>> 1;
	const hint = "The plan and the pick list appear once the lot, supplier and quantity are filled in.";
	const preview = el("div.stack", { "aria-live": "polite" }, card("Plan", el("p.quiet", {}, hint)));
	const scanned = el("p.quiet", { role: "status" });
	const wiring = el("div.wiring");
	let previews = 0;

	/** @param {string} name */
	const input = (name) => /** @type {HTMLInputElement} */ (lotForm.querySelector(`[name="${name}"]`));

	function showWiring() {
		const module = station.modules.find((each) => each.name === input("module").value);
		fill(wiring, module && [choice("Adapter's bus", "bus", module.buses.map((bus) => [bus]), module.bus), choice("Panel supply", "supply", module.supplies.map((supply) => [supply]), module.supply)]);
	}

	async function showPlan() {
		const typed = values(lotForm);
		const mine = ++previews;
		/** @type {Child} */
		let content = card("Plan", el("p.quiet", {}, hint));
		try {
			/** @type {Lot | false} */
			const lot = Boolean(typed.id && typed.supplier && typed.size && typed.module) && await post("api/lot/preview", { ...typed, seed });
			if (lot) content = [
				card(`Plan: inspect ${lot.units_due} of ${lot.size}`, lot.similar_supplier && el("p.notice.warning", {}, `This supplier is new. Did you mean ${lot.similar_supplier}?`), planTable(lot, false)),
				card("Pick list", pickTable(lot)),
			];
		} catch (error) {
			content = card("Plan", el("p.problem", {}, messageOf(error)));
		}
		if (mine === previews) fill(preview, content);
	}

	/** @param {string} text */
	async function applyScan(text) {
		/** @type {{form: Record<string, string>, unknown_part: string | null}} */
		const scan = await post("api/scan", { text });
		for (const [name, value] of Object.entries(scan.form)) input(name).value = value;
		input("id").value ||= scan.form.supplier_lot ?? "";
		if (scan.unknown_part) input("module").value = "";
		if (scan.form.module || scan.unknown_part) showWiring();
		scanned.className = scan.unknown_part ? "problem" : "quiet";
		fill(scanned, scan.unknown_part ? `This station has no profile for the part ${scan.unknown_part}.` : `Filled in from the scan: ${Object.keys(scan.form).join(", ").replaceAll("_", " ") || "nothing"}.`);
		await showPlan();
	}

	const lotForm = form([
		el("div.fields", {},
			field("Lot", "id", { required: true }),
			field("Quantity", "size", { required: true, inputmode: "numeric" }),
			field("Supplier", "supplier", { required: true, list: "suppliers" }),
			choice("Part", "module", [["", "Choose the part"], ...station.modules.map((each) => [each.name, each.part])]),
			field("Purchase order", "purchase_order"), field("Supplier's lot", "supplier_lot"), field("Date code", "date_code"), field("House part", "house_part"), wiring),
		el("datalist", { id: "suppliers" }, station.suppliers.map((name) => el("option", { value: name }))),
		el("div.actions", {}, inspectionChoices(station), el("button.primary", {}, "Open and inspect")),
	], async (typed) => {
		/** @type {Lot} */
		const lot = await post("api/lot/open", { ...typed, seed });
		await inspect(lot.id).catch((error) => {
			location.hash = lotPage(lot.id);
			return Promise.reject(error);
		});
	});
	input("module").required = true;
	input("module").addEventListener("input", showWiring);
	lotForm.addEventListener("input", showPlan);
	return { element: el("div.page", {}, el("h1.unseen", {}, "New lot"), el("div.columns.new-lot", {}, card("New lot", scanField(applyScan), scanned, lotForm), preview)) };
}
