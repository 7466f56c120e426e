// Tells a scanner's burst from a person's keys, wherever the focus is.

/** A scanner sends a key every 20 ms or sooner. A person needs longer than this between two. */
const GAP_MS = 60;
/** Once several keys have come that fast, a hiccup must not let the rest through as presses. */
const SURE_KEYS = 5;
const SURE_GAP_MS = 150;
/** Nor may it cut a code in two. */
const UNFINISHED_GAP_MS = 400;
const ENDINGS = ["\n", "\t", "\x04"];

/** @type {Record<string, string>} GS, RS and EOT come as these keys with Ctrl, and so may CR and LF. */
const CONTROLS = { "]": "\x1d", "^": "\x1e", 6: "\x1e", "\\": "\x1c", d: "\x04", j: "\n", m: "\n" };
/** @type {Record<string, string>} */
const NAMED = { Enter: "\n", Tab: "\t", F8: "\x1d" };
const MODIFIERS = ["Shift", "Control", "Alt", "AltGraph", "Meta", "CapsLock", "NumLock"];
/** Marks an Enter that was held back, and is now let through. */
const HELD_ENTER = "HeldEnter";
/** What a caliper or a thermometer types. */
const READING = /^ *[+-]? *(\d\d?|\d{1,3}[.,]\d+) *(mm|in)? *$/;
/** A meter's may have more digits, and any unit. */
const METER_READING = /^ *[+-]? *(\d{1,4}|\d{1,6}[.,]\d+) *([a-z:%]\S{0,5})? *$/i;

/**
 * Keys that followed one another too quickly for a person.
 * @typedef {object} Run
 * @property {string} text
 * @property {number} lastMs
 * @property {boolean} isScan
 * @property {HTMLInputElement | null} field The text field that they go into, until they prove to be a scan.
 * @property {() => void} restoreField
 * @property {(() => void) | null} press What its first key does, if it stays alone.
 */

/** @param {KeyboardEvent} event @returns {string | undefined} The character that a scanner means by it. */
function characterOf(event) {
	const key = event.key ?? "";
	if (event.ctrlKey && !event.getModifierState("AltGraph")) {
		return CONTROLS[event.code === "BracketRight" ? "]" : key.toLowerCase()];
	}
	if (event.metaKey || (event.altKey && !event.ctrlKey)) return undefined;
	return [...key].length === 1 ? key : NAMED[key];
}

/** @param {EventTarget | null} target */
function textField(target) {
	return target instanceof HTMLInputElement && !["checkbox", "radio"].includes(target.type) ? target : null;
}

/** @param {HTMLInputElement | null} field @returns {() => void} Puts it back as it is now. */
function snapshot(field) {
	if (!field) return () => {};
	const { value, selectionStart, selectionEnd } = field;
	return () => {
		field.value = value;
		if (selectionStart !== null) field.setSelectionRange(selectionStart, selectionEnd);
		field.dispatchEvent(new Event("input", { bubbles: true }));
	};
}

/** @param {EventTarget | null} target @returns {target is HTMLInputElement} */
function isScannersOwn(target) {
	return target instanceof HTMLInputElement && "scanner" in target.dataset;
}

/**
 * A scanner that is as slow as a person still works in its own field, where the pieces wait for their end.
 * @param {HTMLInputElement} field
 * @param {string} piece
 * @returns {string} The whole scan, or nothing yet.
 */
function gather(field, piece) {
	const whole = field.value + piece;
	const isComplete = piece.length >= SURE_KEYS || ENDINGS.some((end) => piece.includes(end));
	field.value = isComplete ? "" : whole.replaceAll("\x1d", "␝").replaceAll("\x1e", "␞");
	return isComplete ? whole : "";
}

/** The codes of a burst. In an envelope a line's end may stand between fields. @param {string} text */
function codesOf(text) {
	const isBrokenEnvelope = /^\s*.{0,4}\[\)>(.?0\d)?[\n\t]/.test(text);
	const codes = isBrokenEnvelope ? [text] : text.replaceAll("\x04", "\n").split(/[\n\t]/);
	return codes.filter((code) => code.trim());
}

/** What the browser would do with Enter. @param {HTMLElement} target @returns {(() => void) | null} */
function enterAction(target) {
	const pressable = /** @type {HTMLElement | null} */ (target.closest("a, button, summary"));
	if (pressable) return () => pressable.click();
	const form = target instanceof HTMLInputElement ? target.form : null;
	if (!form) return null;
	return () => {
		const again = new KeyboardEvent("keydown", {
			key: "Enter",
			code: HELD_ENTER,
			bubbles: true,
			cancelable: true,
		});
		if (target.dispatchEvent(again)) form.requestSubmit();
	};
}

/** @param {Run} run */
function longestGapMs({ text, isScan, field, press }) {
	if (isScan && !ENDINGS.includes(text.slice(-1))) return UNFINISHED_GAP_MS;
	return isScan || text.length >= SURE_KEYS || !(field || press) ? SURE_GAP_MS : GAP_MS;
}

/**
 * Ctrl-6 and Ctrl-D alone stay the browser's.
 * @param {string | undefined} character
 * @param {EventTarget | null} target
 */
function couldBeScanned(character, target) {
	if (character === undefined || character === "\n" || character === "\t") return false;
	return character >= " " || character === "\x1d" || isScannersOwn(target);
}

/**
 * Whether a key in a text field shows that a scanner is typing.
 * @param {Run} run
 * @param {string} character
 */
function provesScan({ text, field }, character) {
	const reading = field && "meter" in field.dataset ? METER_READING : READING;
	if (character === "\n")
		return (
			text.length > 1 &&
			!(field?.inputMode === "decimal" && reading.test(text.normalize("NFKC").replace("。", ".")))
		);
	// People who fill in a form by program use Tab too, so it ends a scan only in the scanner's own field.
	if (character === "\t") return text.length > 1 && isScannersOwn(field);
	return character < " " || text.endsWith("[)");
}

/**
 * What a person's key outside a text field would do. It is asked at once, and done when no second key has followed.
 * @typedef {(event: KeyboardEvent) => (() => void) | null} Prepare
 */

/** @param {Prepare} prepare @param {KeyboardEvent} event @param {string} character @returns {Run} */
function beginRun(prepare, event, character) {
	const field = textField(event.target);
	const press = field ? null : prepare(event);
	if (press) event.preventDefault();
	return {
		text: "",
		lastMs: 0,
		isScan: character < " ",
		field,
		restoreField: snapshot(field),
		press,
	};
}

/**
 * Some scanners send Enter first.
 * @param {Prepare} prepare
 * @param {KeyboardEvent} event
 * @returns {Run | null} Null where it can do no harm.
 */
function holdEnter(prepare, event) {
	const press = enterAction(/** @type {HTMLElement} */ (event.target)) ?? prepare(event);
	if (!press) return null;
	event.preventDefault();
	event.stopPropagation();
	const field = textField(event.target);
	return { text: "", lastMs: 0, isScan: false, field, restoreField: snapshot(field), press };
}

/** A key that no scan begins with acts at once. @param {Prepare} prepare @param {KeyboardEvent} event */
function pressNow(prepare, event) {
	const press = textField(event.target) ? null : prepare(event);
	if (press) event.preventDefault();
	// A key that is held down acts once.
	if (!event.repeat) press?.();
	else if (event.key === "Enter") event.preventDefault();
}

/** @param {Prepare} prepare @param {(scan: Scan) => void} onScan */
export function watchKeyboard(prepare, onScan) {
	/** @type {Run | null} */
	let run = null;
	let timer = 0;

	function finish() {
		const ended = run;
		run = null;
		clearTimeout(timer);
		if (!ended?.isScan) return ended?.press?.();
		ended.restoreField();
		const codes = codesOf(isScannersOwn(ended.field) ? gather(ended.field, ended.text) : ended.text);
		if (codes.length) onScan({ codes, field: ended.field });
	}

	/** @param {KeyboardEvent} event */
	function onKeyDown(event) {
		if (MODIFIERS.includes(event.key) || event.code === HELD_ENTER || event.isComposing) return;
		if (event.target instanceof HTMLTextAreaElement) return;
		const character = event.repeat ? undefined : characterOf(event);
		if (run && (event.repeat || event.timeStamp - run.lastMs > longestGapMs(run))) finish();
		if (run?.text === "\n" && !couldBeScanned(character, event.target)) finish();
		if (run) run.isScan ||= !run.field || run.text === "\n" || provesScan(run, character ?? " ");
		else if (character === "\n") run = holdEnter(prepare, event);
		if (!run?.isScan && run?.text !== "" && !couldBeScanned(character, event.target)) {
			finish();
			return pressNow(prepare, event);
		}
		run ??= beginRun(prepare, event, character ?? "");
		run.text += character ?? "";
		run.lastMs = event.timeStamp;
		clearTimeout(timer);
		timer = setTimeout(finish, longestGapMs(run));
		if (!run.isScan) return;
		event.preventDefault();
		event.stopPropagation();
	}

	addEventListener("keydown", onKeyDown, { capture: true });
	// Some browsers press a button when Space is let go.
	addEventListener("keyup", (event) => run?.isScan && event.preventDefault(), { capture: true });
}

/** Whether a scan would join or replace something that is not selected. @param {HTMLInputElement} field */
export function holdsAValue({ value, selectionStart, selectionEnd }) {
	return value !== "" && (selectionStart !== 0 || selectionEnd !== value.length);
}

/** @param {HTMLInputElement} field @param {string} code */
export function typeInto(field, code) {
	field.value = code;
	field.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Whether a code has the separators of a whole label. @param {string} code */
export function hasSeparators(code) {
	return [...code].some((character) => character < " ");
}
