// The screen at which the inspector spends the day.
import { inspect, lotPage } from "./api.js";
import { button, el, field, fill, find, link, openDialog, quiet, sentence, toneOf } from "./dom.js";
import { reportLinks } from "./reports.js";
import { play } from "./sound.js";
import { Answerer, STEPS, litNotices, titlesOf, verdictBanner } from "./steps.js";
import { t, translateSentence } from "./words.js";

/** @param {number} value @param {string} unit */
function quantity(value, unit) {
	const [scale, symbol] = unit !== "A" ? [1, unit] : Math.abs(value) >= 1e-3 ? [1e3, "mA"] : [1e6, "µA"];
	return `${Number((value * scale).toPrecision(4))} ${symbol}`;
}

/**
 * A reading, with the limit that it is judged by or, at other patterns, that of all-on for scale.
 * @param {Measurement} reading
 * @param {Unit} unit
 */
function gauge(reading, unit) {
	const { min, max } =
		unit.measurements.find((each) => each.name === reading.name && (each.max ?? each.min) !== null) ??
		reading;
	const limit = max ?? min;
	return el(
		`div.gauge.${reading.result}`,
		{},
		el("span", {}, t(reading.title)),
		el(
			"strong",
			{},
			reading.over_range
				? t("over range")
				: reading.value === null
					? t("not measured")
					: quantity(reading.value, reading.unit),
		),
		max !== null && el("progress", { max, value: reading.value ?? 0, "aria-hidden": "true" }),
		limit !== null &&
			el(
				"small",
				{},
				max === null
					? t("min %s", quantity(limit, reading.unit))
					: t("max %s", quantity(limit, reading.unit)),
				reading.result !== "recorded" && el("b", {}, t(reading.result)),
			),
	);
}

/** @param {ClassTally} count */
function classTally(count) {
	return el(
		`div.count${count.defectives >= count.re ? ".over" : ""}`,
		{},
		el("span", {}, t(count.name)),
		el("strong", {}, count.defectives),
		el("small", {}, `Ac ${count.ac}, Re ${count.re}`),
	);
}

/** @param {State} state */
function side({ tally, prompt, notices }) {
	const unit = prompt?.kind === "pattern" ? prompt.unit : null;
	const readings = unit?.measurements.filter((each) => each.pattern === prompt?.pattern.name) ?? [];
	return [
		tally &&
			el(
				"section",
				{ "aria-label": "Progress" },
				el(
					"p.done",
					{},
					el("strong", {}, tally.units_done),
					t(" of %d done", tally.units_due),
					tally.classes.some((each) => each.sample === 2) && ` (${t("2nd sample")})`,
				),
				el("progress", { max: tally.units_due, value: tally.units_done, "aria-hidden": "true" }),
				el("div.counts", {}, tally.classes.map(classTally)),
			),
		unit &&
			(readings.length > 0 || !prompt?.ready) &&
			el(
				"section",
				{ "aria-label": "Currents" },
				readings.length
					? readings.map((reading) => gauge(reading, unit))
					: quiet("Reading the currents…"),
			),
		prompt && litNotices(prompt),
		unit && titlesOf(unit.defects).map((title) => el("p.notice.bad", {}, t("Noted: %s", title))),
		notices.map((notice) =>
			el(`p.notice${notice.warning ? ".warning" : ""}`, {}, translateSentence(notice.text)),
		),
	];
}

/** @param {Answerer} answerer */
function tools(answerer) {
	const { prompt } = answerer;
	const voiding = prompt.kind === "pattern" ? t("Void this unit") : t("Void last unit");
	const isBetweenUnits =
		["unit", "serial", "measure", "verdict"].includes(prompt.kind) &&
		!prompt.unit?.measurements.length &&
		!prompt.unit?.defects.length &&
		!prompt.unit?.allowed_findings.length;
	const askWhy = () =>
		openDialog(
			voiding,
			field("Why? It stays in the record, and the unit is tested again.", "text", { required: true }),
			t("Void it"),
			(typed) => answerer.send("void", typed),
		);
	return [
		prompt.kind === "pattern" &&
			prompt.answers.includes("finish") &&
			answerer.button("Skip the rest", "finish", "F"),
		answerer.button(
			isBetweenUnits && prompt.answers.includes("back") ? t("Test last unit again") : t("Back"),
			"back",
			"B",
		),
		button(voiding, askWhy, {
			key: "V",
			disabled: !prompt.answers.includes("void") || prompt.kind === "repeated-failure",
		}),
		answerer.button("Pause", "pause", "Q"),
	];
}

/** @typedef {[string, Child, Child]} Ending Its tone, what it says, and its buttons. */

/** @param {Lot} lot @param {Outcome} outcome @param {Unit | null} last @returns {Ending} */
function verdictEnding(lot, outcome, last) {
	const counts = lot.classes.map((each) => t(`%d ${each.name}`, each.defectives)).join(t(" and "));
	return [
		toneOf(outcome.kind),
		[
			outcome.kind.toUpperCase(),
			t("Lot %s: %s in %d units.", lot.id, counts, lot.units_inspected),
			last && t("The last unit, %d: %s.", last.unit, t(last.verdict.toUpperCase())),
			...lot.grounds.map((ground) => sentence(ground.detail)),
			...outcome.severity_changes.map(sentence),
		],
		[link("Lot's page", lotPage(lot.id)), reportLinks(lot.id, "W")],
	];
}

/** @param {Outcome} outcome @param {Child} page @param {Child} again @returns {Ending} */
function interruption({ kind, message }, page, again) {
	if (kind === "paused" || kind === "refused")
		return [
			"wait",
			[
				kind === "paused" ? t("PAUSED") : t("CANNOT START"),
				sentence(message),
				t("Every finished unit is saved."),
			],
			[page, again],
		];
	return [
		"fixture",
		[
			kind === "fixture-error" ? t("FIXTURE ERROR") : t("CANNOT SAVE"),
			t("This says nothing about the unit. Do not put it with the rejects."),
			sentence(message),
		],
		[page, link("Check the fixture", "#/fixture"), again],
	];
}

/** @param {State} state @returns {Ending | null} */
function ending({ job, lot, outcome, last_unit: last }) {
	const burnins = link("Burn-in", "#/burnins");
	if (outcome && job === "burnin")
		return outcome.burnin
			? [
					"wait",
					outcome.kind === "running"
						? [t("RUNNING"), t("Leave the units in their sockets. The station may be closed.")]
						: [t("ENDED"), t(outcome.verdict.toUpperCase())],
					burnins,
				]
			: interruption(outcome, burnins, null);
	if (!outcome || !lot) return null;
	if (outcome.kind === "accepted" || outcome.kind === "rejected") return verdictEnding(lot, outcome, last);
	const again = button(outcome.kind === "paused" ? t("Resume") : t("Try again"), () => inspect(lot.id), {
		key: "R",
		kind: "primary",
	});
	return interruption(outcome, link("Lot's page", lotPage(lot.id)), again);
}

/** @param {State} state */
function isTesting({ job }) {
	return job === "inspection" || job === "burnin";
}

/** @param {State} state */
function titleOf({ job, lot, prompt }) {
	if (job === "burnin") return t("Burn-in");
	return lot
		? [t("Lot %s", lot.id), prompt?.unit && t(", unit %d", prompt.unit.unit), el("small", {}, lot.part)]
		: t("Inspection");
}

class InspectionView {
	title = el("h1");
	toolbar = el("div.actions");
	stage = el("div.stage");
	aside = el("aside", { "aria-label": "Lot and readings", tabindex: 0 });
	buttons = el("div.answers");
	element = el(
		"div.inspection",
		{},
		el("div.heading", {}, this.title, this.toolbar),
		this.stage,
		this.aside,
		this.buttons,
	);
	/** @type {Answerer | null} */
	answerer = null;
	/** @type {string | undefined} Undefined until the first state, which a reload must not sound again. */
	sounded;
	shown = "";

	/** @param {string} key @param {() => [Child, Child]} build */
	showOnce(key, build) {
		if (key === this.shown) return;
		this.shown = key;
		document.querySelector("dialog")?.close();
		const [content, actions] = build();
		fill(this.stage, content);
		fill(this.buttons, actions);
		// Off any button that was touched, or the foot switch would press that one again.
		/** @type {HTMLElement} */ (this.stage.querySelector("[autofocus]") ?? find("main")).focus();
	}

	/** @param {State} state @param {string | null} endingTone */
	sound({ last_unit: unit, tally }, endingTone) {
		const key = endingTone ?? (unit ? `${unit.unit} ${unit.verdict} ${tally?.units_done}` : "");
		const isNew = this.sounded !== undefined && key && key !== this.sounded;
		if (isNew && (endingTone || unit?.verdict !== "error"))
			play(endingTone ?? toneOf(unit?.verdict ?? ""));
		this.sounded = key;
	}

	/** @param {State} state @param {Prompt} prompt */
	showPrompt(state, prompt) {
		const answerer = this.answerer?.prompt.id === prompt.id ? this.answerer : new Answerer(prompt);
		answerer.prompt = prompt;
		this.answerer = answerer;
		// A pattern is shown before its currents are read, and they may fail the unit.
		this.showOnce(`prompt ${prompt.id} ${prompt.unit?.defects.length}`, () => {
			const step = STEPS[prompt.kind](answerer, state);
			return [step.stage, step.buttons];
		});
		fill(this.toolbar, tools(answerer));
	}

	/** @param {State} state */
	showWaiting(state) {
		const doing = state.working
			? sentence(state.working)
			: state.power === "on"
				? t("Measuring. Keep the unit seated.")
				: t("Opening the fixture…");
		const isBusy = isTesting(state);
		this.showOnce(isBusy ? doing : "idle", () => [
			el(
				isBusy && state.working ? "p.instruction.working" : "p.instruction",
				{},
				isBusy ? doing : t("No lot is being inspected."),
			),
			!isBusy && el("a.button.primary", { href: "#/lots" }, t("Choose a lot")),
		]);
	}

	/** @param {State} state */
	update(state) {
		const prompt = isTesting(state) && !state.working ? state.prompt : null;
		const end = ending(state);
		this.element.classList.toggle("ended", !prompt && !(state.busy && state.working));
		this.element.classList.toggle("waiting", Boolean(prompt && !prompt.ready));
		fill(this.title, titleOf(state));
		fill(this.aside, side(state));
		this.sound(state, end && end[0]);
		if (prompt) return this.showPrompt(state, prompt);
		fill(this.toolbar);
		if (!end) return this.showWaiting(state);
		const [word, ...details] = /** @type {string[]} */ (end[1]);
		this.showOnce(`end ${word} ${details}`, () => [verdictBanner(end[0], word, ...details), end[2]]);
	}

	/** @param {Scan} scan */
	scan({ codes }) {
		const { answerer } = this;
		if (answerer?.prompt.kind !== "serial" || !this.shown.startsWith(`prompt ${answerer.prompt.id} `))
			return false;
		answerer.send("text", { text: codes[0] });
		return true;
	}
}

/** @returns {View} */
export function inspectionView() {
	return new InspectionView();
}
