// What each prompt shows, and the buttons that answer it.
import { post } from "./api.js";
import { cameraPicture } from "./camera.js";
import { button, el, field, fill, form, icon, openDialog, quiet, sentence, toast, toneOf } from "./dom.js";
import { picture } from "./panel.js";
import { stationTime } from "./state.js";
import { t, translateSentence } from "./words.js";

/** One for each cosmetic criterion, as in the terminal. */
const FINDING_KEYS = "123456789ACDEGHIJKLMNOPR";
/** One that shows lit has the same key on every screen. */
const LIT_KEYS = "STU";

/** Answers one prompt, once, and only after the server has called it ready. */
export class Answerer {
	/** @param {Prompt} prompt */
	constructor(prompt) {
		this.prompt = prompt;
		this.sent = false;
	}

	/** @param {string} answer @param {Record<string, unknown>} [fields] */
	async send(answer, fields = {}) {
		if (this.sent) return;
		if (!this.prompt.ready) return toast("Too early. Look first, then press.");
		this.sent = true;
		document.querySelector(".inspection")?.classList.add("waiting");
		await post("api/answer", {
			prompt: this.prompt.id,
			answer,
			pressed_ms: stationTime(),
			...fields,
		}).catch((error) => {
			this.sent = false;
			document.querySelector(".inspection")?.classList.remove("waiting");
			throw error;
		});
	}

	/** @param {string} label @param {string} answer @param {string} key @param {string} [kind] */
	button(label, answer, key, kind) {
		return button(label, () => this.send(answer), {
			key,
			kind,
			disabled: !this.prompt.answers.includes(answer),
		});
	}
}

/** @param {string} tone @param {string} word @param {...Child} details */
export function verdictBanner(tone, word, ...details) {
	return el(
		`div.verdict.${tone}`,
		{ role: "status" },
		icon(tone),
		el(
			"div",
			{},
			el("p.word", {}, t(word)),
			details.map((detail) => detail && el("p", {}, detail)),
		),
	);
}

/** @param {Defect[]} defects */
export function titlesOf(defects) {
	return [...new Set(defects.map((defect) => translateSentence(defect.title)))];
}

/** @param {Unit} unit @param {string} verdict */
function unitBanner(unit, verdict) {
	const marginal = unit.measurements
		.filter((each) => each.result === "marginal")
		.map((each) => t("%s: marginal", t(each.title)));
	const remarks = (verdict === "fail" ? titlesOf(unit.defects) : marginal).join(t("; "));
	const gravity = unit.verdict === "fail" ? ` (${t(unit.class)})` : "";
	return verdictBanner(
		toneOf(verdict),
		verdict === "incomplete" ? t("VOIDED") : verdict.toUpperCase(),
		remarks ? t("Unit %d: %s", unit.unit, remarks + gravity) : t("Unit %d", unit.unit),
	);
}

/**
 * The last unit's result stays only until something is found on this one.
 * @param {Prompt} prompt
 * @param {State} state
 */
function changeOfUnits({ unit, place }, { last_unit: last }) {
	const isUnmarked = !unit.allowed_findings.length && !unit.withdrawn.length;
	return el(
		"div.change",
		{},
		unit.defects.length ? unitBanner(unit, "fail") : last && isUnmarked && unitBanner(last, last.verdict),
		el(
			"div.take",
			{},
			el("h2", {}, t("Take unit %d", unit.unit)),
			el("p.place", {}, translateSentence(place ?? "")),
		),
	);
}

/** @param {Prompt} prompt */
function objection({ text }) {
	return text && el("p.notice.bad.loud", { role: "alert" }, sentence(text));
}

/** Such as "spot:a=0.3,b=0.2,outside". @param {Criterion} criterion @param {Record<string, string>} typed */
function findingText(criterion, typed) {
	const sizes = criterion.sizes.map((size) => `${size.letter}=${typed[size.letter]}`);
	return `${criterion.kind}:${sizes.join(",")}${typed.outside ? ",outside" : ""}`;
}

/** @param {Answerer} answerer @param {Criterion} criterion */
function askFinding(answerer, criterion) {
	if (!criterion.sizes.length) return answerer.send("finding", { text: criterion.kind });
	document.querySelector(".change .verdict.good")?.remove();
	return openDialog(
		criterion.title,
		[
			el(
				"ul.limits",
				{},
				criterion.limits.map((limit) => el("li", {}, sentence(limit))),
			),
			el(
				"div.fields",
				{},
				criterion.sizes.map((size) =>
					field(t("%s, in mm", sentence(size.title).slice(0, -1)), size.letter, {
						required: true,
						inputmode: "decimal",
					}),
				),
			),
			criterion.active_area_only &&
				field("It is outside the active area", "outside", { type: "checkbox" }),
		],
		t("Grade it"),
		(typed) =>
			answerer.send("finding", {
				text: findingText(criterion, typed),
			}),
	);
}

/** @param {Prompt} prompt @param {Defect[]} findings */
function findingNotices(prompt, findings) {
	return [
		prompt.marks_in_words.map((mark) =>
			el("p.notice", {}, t("On the virtual unit you see"), t(": "), translateSentence(mark)),
		),
		findings.map((finding) =>
			el(
				`p.notice.${finding.class === "none" ? "good" : "bad"}`,
				{},
				el(
					"strong",
					{},
					finding.class === "none"
						? t("Allowed.")
						: t("%s defect.", t(finding.class).toUpperCase()),
				),
				` ${translateSentence(finding.title)}${t(": ")}`,
				translateSentence(finding.in_words ?? ""),
			),
		),
	];
}

/** @param {Prompt} prompt The criteria that it takes on the lit panel. */
function litCriteria({ kind, answers, criteria }) {
	return kind !== "unit" && answers.includes("finding") ? criteria.filter((each) => each.lit) : [];
}

/** What they have graded so far. @param {Prompt} prompt */
export function litNotices(prompt) {
	const kinds = litCriteria(prompt).map((each) => each.kind);
	if (!kinds.length) return null;
	const findings = [...prompt.unit.allowed_findings, ...prompt.unit.defects];
	return findingNotices(
		prompt,
		findings.filter(({ code, pattern }) => pattern && kinds.includes(code)),
	);
}

/** @param {Answerer} answerer @param {Child} [beside] */
function litButtons(answerer, beside) {
	const buttons = litCriteria(answerer.prompt).map((criterion, i) =>
		button(criterion.title, () => askFinding(answerer, criterion), { key: LIT_KEYS[i] }),
	);
	return buttons.length ? el("div.lit-findings", {}, buttons, beside) : beside;
}

/** @typedef {{stage: Child, buttons: Child}} Step */

/** @param {Answerer} answerer @param {State} state @returns {Step} */
function unitStep(answerer, state) {
	const { prompt } = answerer;
	const findings = [...prompt.unit.allowed_findings, ...prompt.unit.defects];
	const canFailUnlit = prompt.answers.includes("finish");
	return {
		stage: [
			changeOfUnits(prompt, state),
			objection(prompt),
			el(
				"p.instruction",
				{},
				t("Look at it unlit and name anything you find. Then seat it in the socket."),
			),
			readingsByHand(prompt.unit),
			findingNotices(prompt, findings),
			el(
				"div.findings",
				{},
				prompt.criteria.map((criterion, i) =>
					button(criterion.title, () => askFinding(answerer, criterion), {
						key:
							LIT_KEYS[prompt.criteria.filter((each) => each.lit).indexOf(criterion)] ??
							FINDING_KEYS[i],
					}),
				),
			),
		],
		buttons: [
			canFailUnlit && answerer.button("Fail it unlit", "finish", "F", "failing"),
			answerer.button(
				"Seated: power up",
				"pass",
				"Enter",
				prompt.unit.defects.length ? "primary" : "pass",
			),
		],
	};
}

/** @param {Answerer} answerer @returns {Step} */
function patternStep(answerer) {
	const { pattern, panel, step, steps, defects, unit } = answerer.prompt;
	const hint = quiet("For a defect, you may first tap the picture to mark where.");
	let spot = {};
	/** @param {{x: number, y: number}} tapped */
	const mark = (tapped) => {
		spot = tapped;
		fill(hint, t("Column %d, row %d. Now name the defect.", tapped.x, tapped.y));
	};
	return {
		stage: [
			el("h2", {}, t("%d of %d: %s", step, steps, translateSentence(pattern.name))),
			el("p.instruction", {}, translateSentence(pattern.look_for)),
			el(
				`div.pictures${panel.width > 3 * panel.height ? ".stacked" : ""}`,
				{},
				picture(panel, pattern.levels, t("Expected"), mark),
				pattern.glass && picture(panel, pattern.glass, t("Virtual glass"), mark),
			),
			litButtons(answerer, hint),
		],
		buttons: [
			el(
				"div.defects",
				{},
				defects.map((defect, i) =>
					button(defect.title, () => answerer.send("defect", { code: defect.code, ...spot }), {
						key: String(i + 1),
					}),
				),
			),
			unit.defects.length
				? answerer.button("Unit has failed: next", "pass", "Enter", "failing")
				: answerer.button("Pass", "pass", "Enter", "pass"),
		],
	};
}

/** @param {Answerer} answerer @param {State} state @returns {Step} */
function serialStep(answerer, state) {
	const { prompt } = answerer;
	return {
		buttons: null,
		stage: [
			changeOfUnits(prompt, state),
			objection(prompt),
			form(
				[
					field("Scan or type its serial number; leave it empty if there is none", "text", {
						autofocus: true,
						onkeydown: (/** @type {KeyboardEvent} */ event) =>
							event.key === "Escape" && answerer.send("pause"),
					}),
					quiet("Here, follow Q or B with Enter."),
					el("div.actions", {}, el("button.primary", {}, t("Next"))),
				],
				(typed) => answerer.send("text", typed),
			),
		],
	};
}

/** @param {Unit} unit */
function readingsByHand({ measurements }) {
	const taken = measurements.filter((each) => each.name.startsWith("measured "));
	const words = taken.map((each) => `${translateSentence(each.title)}${t(": ")}${each.value} ${each.unit}`);
	return taken.length > 0 && quiet(words.join(t("; ")));
}

/** @param {Answerer} answerer @param {State} state @returns {Step} */
function measureStep(answerer, state) {
	const { prompt } = answerer;
	const { title, unit, request, limits, how, pattern, virtual_reading: shown } = prompt.value;
	const hints = [
		prompt.can_leave_out && t("Empty leaves it out."),
		t("Here, follow Q or B with Enter."),
		shown && `${t("The virtual instrument shows")}${t(": ")}${shown}`,
	];
	return {
		buttons: null,
		stage: [
			!pattern && changeOfUnits(prompt, state),
			objection(prompt),
			el("h2", {}, t(title)),
			el("p.instruction", {}, translateSentence(request), " ", how && translateSentence(how)),
			form(
				[
					field(`${t(title)} (${translateSentence(limits)})`, "text", {
						autofocus: true,
						inputmode: "decimal",
						"data-meter": unit !== "mm",
						onkeydown: (/** @type {KeyboardEvent} */ event) =>
							event.key === "Escape" && answerer.send("pause"),
					}),
					el(
						"div.actions",
						{},
						quiet(hints.filter(Boolean).join(" ")),
						el("button.primary", {}, t("Next")),
					),
				],
				(typed) => answerer.send("text", typed),
			),
			readingsByHand(prompt.unit),
		],
	};
}

/** @param {DeliveryCheck} check */
export function whatToCheck({ look_for: lookFor, shelf_life_months: months }) {
	return [lookFor && translateSentence(lookFor), months && t("It may be up to %d months old.", months)]
		.filter(Boolean)
		.join(" ");
}

/** @param {string} name */
export function whatIsWrongField(name) {
	return field("What is wrong? The supplier will read it.", name, { required: true });
}

/** Neither answer is on Enter, which a foot presses by habit. @param {Answerer} answerer @returns {Step} */
function deliveryStep(answerer) {
	const { check, text, answers } = answerer.prompt;
	const askWhy = () =>
		openDialog(check.title, whatIsWrongField("text"), t("Record it"), (typed) =>
			answerer.send("defect", typed),
		);
	return {
		stage: [
			el("h2", {}, t("Check of the delivery"), t(": "), t(check.title)),
			el("p.instruction", {}, whatToCheck(check)),
			text && el("p.notice.warning", {}, sentence(text)),
		],
		buttons: [
			answers.includes("finish") && answerer.button("Leave it out", "finish", "S"),
			button("It fails", askWhy, { key: "N", kind: "failing" }),
			answerer.button("It passes", "pass", "Y", "pass"),
		],
	};
}

/** @param {Answerer} answerer @returns {Step} */
function roomStep(answerer) {
	return {
		buttons: null,
		stage: [
			el("h2", {}, t("How is the room?")),
			el(
				"p.instruction",
				{},
				t("This fixture has no climate sensor. Read the room's meter, or leave these empty."),
			),
			form(
				[
					el(
						"div.fields",
						{},
						field("Temperature, in °C", "temperature", { autofocus: true, inputmode: "decimal" }),
						field("Relative humidity, in %", "humidity", { inputmode: "decimal" }),
					),
					el("div.actions", {}, el("button.primary", {}, t("Next"))),
				],
				(typed) => answerer.send("pass", typed),
			),
		],
	};
}

/** @param {Prompt} prompt @param {string} heading @param {string} request */
function findingStage({ finding }, heading, request) {
	return [
		el("h2", {}, heading),
		el("p.instruction", {}, sentence(finding.in_words), " ", request),
		el("div.closeup", {}, cameraPicture(finding.picture)),
	];
}

/** @type {Record<string, (answerer: Answerer, state: State) => Step>} */
export const STEPS = {
	unit: unitStep,
	pattern: patternStep,
	serial: serialStep,
	room: roomStep,
	measure: measureStep,
	delivery: deliveryStep,
	"no-contact": (answerer) => ({
		stage: verdictBanner(
			"fixture",
			t("NO CONTACT"),
			t("The socket may be empty, or the unit not seated. Nothing is counted yet."),
			sentence(answerer.prompt.text ?? ""),
		),
		buttons: [
			answerer.button("It is seated and dead", "defect", "D"),
			answerer.button("Reseated: try again", "pass", "Enter", "primary"),
		],
	}),
	// Not on Enter: a foot switch must not wave this one through.
	"repeated-failure": (answerer) => ({
		stage: verdictBanner(
			"fixture",
			t("CHECK THE FIXTURE"),
			sentence(answerer.prompt.text ?? ""),
			t(
				"A worn contact does that too. Pause, clean the socket, and run the check on the Fixture page.",
			),
		),
		buttons: [
			answerer.button("It was at fault: void the three", "void", "X"),
			answerer.button("The fixture is sound: continue", "pass", "C"),
		],
	}),
	wipe: (answerer) => ({
		stage: findingStage(
			answerer.prompt,
			t("Dust, or a defect"),
			t("Wipe the film there, and close the hood."),
		),
		buttons: answerer.button("Wiped: look again", "pass", "Enter", "primary"),
	}),
	// Neither on Enter, which a foot presses by habit.
	"camera-finding": (answerer) => ({
		stage: [
			findingStage(answerer.prompt, t(answerer.prompt.finding.title), t("Does the picture show that?")),
			litButtons(answerer),
		],
		buttons: [
			answerer.button("No defect", "pass", "N"),
			answerer.button("It is a defect", "defect", "D", "failing"),
		],
	}),
	confirm: (answerer) => ({
		stage: el("p.instruction", {}, sentence(answerer.prompt.text ?? "")),
		buttons: answerer.button("Done", "pass", "Enter", "primary"),
	}),
	review: (answerer) => ({
		stage: verdictBanner(
			"bad",
			"FAIL",
			t("Noted: %s", translateSentence(String(answerer.prompt.text))),
			t("If that was a slip, press B and look again."),
		),
		buttons: answerer.button("Record it", "pass", "Enter", "failing"),
	}),
	verdict: (answerer, { last_unit: last }) => ({
		stage: el(
			"div.change",
			{},
			last && unitBanner(last, last.verdict),
			el(
				"div.take",
				{},
				el("h2", {}, t("That was the last unit")),
				el("p.place", {}, t("The lot will be %s.", t(String(answerer.prompt.text)))),
			),
		),
		buttons: answerer.button("Decide the lot", "pass", "Enter", "primary"),
	}),
};
