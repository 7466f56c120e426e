// The JSON that the server sends.

interface Measurement {
	title: string;
	name: string;
	pattern: string | null;
	unit: string;
	result: string;
	over_range: boolean;
	value: number | null;
	min: number | null;
	max: number | null;
}
interface Defect {
	in_words: string | null;
	code: string;
	title: string;
	class: string;
	detail: string | null;
	pattern: string | null;
}
interface Unit {
	unit: number;
	verdict: string;
	class: string;
	serial: string | null;
	note: string | null;
	measurements: Measurement[];
	defects: Defect[];
	allowed_findings: Defect[];
	withdrawn: Defect[];
	open_checks: { name: string; required: boolean; waived: boolean }[];
}
interface Panel {
	part: string;
	width: number;
	height: number;
	colours: { rgb: number; first_row: number }[];
}
interface Criterion {
	lit: boolean;
	limits: string[];
	kind: string;
	title: string;
	sizes: { letter: string; title: string }[];
	active_area_only: boolean;
}
interface Finding {
	title: string;
	in_words: string;
	picture: string;
}
interface Estimate {
	value: number | null;
	low: number;
	high: number;
}
interface Study {
	decides: boolean;
	shortfall: string | null;
	defective: number;
	missed: number;
	good: number;
	false_alarms: number;
	undecided: number;
	miss_rate: Estimate;
	false_alarm_rate: Estimate;
	effectiveness: Estimate;
	kappa: Estimate;
}
interface DeliveryCheck {
	name: string;
	title: string;
	look_for: string | null;
	shelf_life_months: number | null;
	class: string;
	required: boolean;
	result: string;
	detail: string | null;
	by_date_code: boolean;
	waived: boolean;
}
interface Prompt {
	id: number;
	kind: string;
	ready: boolean;
	answers: string[];
	text: string | null;
	place: string | null;
	marks_in_words: string[];
	step: number;
	steps: number;
	unit: Unit;
	criteria: Criterion[];
	finding: Finding;
	value: {
		title: string;
		unit: string;
		request: string;
		limits: string;
		how: string | null;
		pattern: string | null;
		virtual_reading: string | null;
	};
	can_leave_out: boolean;
	check: DeliveryCheck;
	panel: Panel;
	defects: { code: string; title: string }[];
	pattern: { name: string; look_for: string; levels: string; glass: string | null };
}
interface ClassTally {
	name: string;
	defectives: number;
	ac: number;
	re: number;
	sample: number;
}
interface Tally {
	lot: string;
	units_done: number;
	units_due: number;
	classes: ClassTally[];
}
interface LotClass extends ClassTally {
	aql: string | null;
	severity: string | null;
	reason: string;
	inspect: number;
	inspected: number;
	outcome: string;
	second: { inspect: number; ac: number; re: number } | null;
}
interface Draw {
	unit: number;
	number: number;
	box: number | null;
	tray: number | null;
	position: number | null;
}
interface Attempt {
	unit: number;
	serial: string | null;
	verdict: string;
	valid: boolean;
	in_words: string | null;
	void_reason: string | null;
}
interface Lot {
	id: string;
	supplier: string;
	part: string;
	size: number;
	verdict: string;
	received_on: string;
	simulated: boolean;
	own_plan: string | null;
	level: string;
	code_letter: string;
	bus: string;
	supply: string;
	units_inspected: number;
	units_due: number;
	curtailed: boolean;
	classes: LotClass[];
	picks: Draw[];
	attempts: Attempt[];
	ours: boolean;
	station: string;
	reference: string;
	should_have_been: string | null;
	remarks: string[];
	delivery_checks: DeliveryCheck[];
	grounds: { name: string; detail: string }[];
	resubmitted_as: string | null;
	similar_supplier: string | null;
	purchase_order: string | null;
	supplier_lot: string | null;
	date_code: string | null;
	house_part: string | null;
	failed_units: number;
	severity_changes?: string[];
	disposition: Record<string, string | number> | null;
}
interface CheckItem {
	name: string;
	result: string;
	detail: string;
}
interface Outcome {
	kind: string;
	message: string;
	passed: boolean;
	was_on: boolean;
	shunts_proven: boolean;
	checks?: CheckItem[];
	setup?: { in_words: string };
	study?: Study;
	severity_changes: string[];
	burnin?: string;
	verdict: string;
}
interface State {
	now_ms: number;
	busy: boolean;
	job: string | null;
	power: string;
	bleeder: boolean;
	own_burnin: string | null;
	powered_burnins: { id: string; running: boolean }[];
	lot: Lot | null;
	prompt: Prompt | null;
	working: string | null;
	live_view: { picture: string; advice: string; fit: boolean } | null;
	tally: Tally | null;
	last_unit: Unit | null;
	outcome: Outcome | null;
	notices: { warning: boolean; text: string }[];
}
interface Module {
	name: string;
	part: string;
	buses: string[];
	supplies: string[];
	bus: string;
	supply: string;
}
interface Station {
	camera: string | null;
	simulated: boolean;
	company: string | null;
	fixture: string;
	operator: string;
	operator_is_named: boolean;
	operators: string[];
	levels: string[];
	aqls: string[];
	plans: string[];
	scripts: string[];
	checks: { name: string; title: string }[];
	modules: Module[];
	suppliers: string[];
	name: string;
	synced_at: string | null;
}
interface BurninUnit {
	socket: number;
	serial: string | null;
	verdict: string;
	reason_in_words: string | null;
	powered_hours: number;
	latest: { panel_a: number | null; temperature_c: number | null };
}
interface Burnin {
	id: string;
	station: string;
	title: string;
	part: string;
	verdict: string;
	state: string;
	simulated: boolean;
	elapsed_hours: number;
	planned_hours: number;
	condition_shortfall: string | null;
	units: BurninUnit[];
	ours: boolean;
	in_a_process: boolean;
	step: number;
	steps: number;
	step_text: string | null;
	hours_left: number;
	last_sample_age_seconds: number | null;
	last_word: string | null;
}
interface SerialTest {
	lot: Lot | null;
	burnin: string | null;
	unit: number;
	verdict: string;
}
interface ClassStanding {
	name: string;
	severity: string;
	reason: string;
	outlook: string;
	reduced_earned: boolean;
}
interface Source {
	supplier: string;
	part: string;
	latest_lot: Lot;
	classes: ClassStanding[];
}
interface Waiting {
	sources: Source[];
	dispositions: { lots: Lot[]; count: number };
	calibration: { due: boolean; made_on: string | null };
}
interface ImportSummary {
	dry_run: boolean;
	imported: number;
	already_there: number;
	left_out: number;
	error: string | null;
	advice: string[];
	bad_rows: string[];
	notices: string[];
	flags: string[];
	columns: { column: string; heading: string; field: string | null }[];
	first_lots: Row[];
}
type Row = Record<string, string | number | null>;
interface ReportTable {
	title: string;
	columns: { key: string; title: string }[];
	rows: Row[];
}

/** One burst of a scanner, and the text field that had the focus. */
interface Scan {
	codes: string[];
	field: HTMLInputElement | null;
}
interface LabelReading {
	kind: "plain" | "prefixed" | "label";
	form: Record<string, string>;
	unknown_part: string | null;
	maker: string | null;
	trade_item: string | null;
	serial: string | null;
	carton_of: string | null;
}
/** A screen. `update` is called with each new state while it is on show. */
interface View {
	element: HTMLElement;
	update?: (state: State) => void;
	/** False where it has no use for the scan. */
	scan?: (scan: Scan) => boolean;
	leave?: () => void;
}
type Child = Node | string | number | null | undefined | false | Child[];
