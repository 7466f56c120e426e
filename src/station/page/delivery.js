// The checks of a lot's delivery as a whole, on the lot's page.
import { record } from "./api.js";
import { badge, button, card, el, sentence, table } from "./dom.js";
import { changeDialog, reasonField } from "./lot-changes.js";
import { whatIsWrongField, whatToCheck } from "./steps.js";
import { t } from "./words.js";

/** @param {Lot} lot @param {DeliveryCheck} check */
function answers(lot, check) {
	/** @param {string} result @param {Child} fields */
	const ask = (result, fields) =>
		changeDialog(lot, "check", check.title, fields, (typed) => ({ ...typed, check: check.name, result }));

	async function pass() {
		if (check.result === "fail") return ask("pass", reasonField());
		await record("api/lot/check", { id: lot.reference, check: check.name, result: "pass" });
		return dispatchEvent(new Event("hashchange"));
	}

	return el(
		"div.actions",
		{},
		check.result !== "pass" && button("It passes", pass),
		check.result !== "fail" && button("It fails", () => ask("fail", whatIsWrongField("reason"))),
	);
}

/** @param {Lot} lot */
export function deliveryCard(lot) {
	const canChange = lot.ours && lot.verdict !== "cancelled";
	const rows = lot.delivery_checks.map((check) => [
		[el("strong", {}, t(check.title)), ` (${t(check.class)}) `, whatToCheck(check)],
		[badge(check.result), check.waived && badge("waived")],
		check.detail && sentence(check.detail),
		canChange && !check.by_date_code && answers(lot, check),
	]);
	return (
		rows.length > 0 &&
		card("Checks of the delivery", table(["Check", "Result", "Found", ">Record"], rows))
	);
}
