// Talking to the server.

/** @param {string} path @param {Record<string, string>} query */
export function address(path, query) {
	return `${path}?${new URLSearchParams(query)}`;
}

/** @param {string} url @param {RequestInit} [options] @returns {Promise<any>} */
async function request(url, options) {
	const response = await fetch(url, options).catch(() => {
		throw new Error("the station does not answer; check that it is running");
	});
	const reply = await response.json();
	if (!response.ok) throw new Error(reply.error);
	return reply;
}

/** @param {string} path @param {Record<string, string>} [query] */
export function get(path, query = {}) {
	return request(address(path, query));
}

/** @param {string} path @param {Record<string, unknown>} [fields] */
export function post(path, fields = {}) {
	const body = JSON.stringify({ operator: localStorage.getItem("operator"), ...fields });
	return request(path, { method: "POST", headers: { "Content-Type": "application/json" }, body });
}

/** Three missed heartbeats. */
const SILENCE_LIMIT_MS = 16000;

/** @param {(state: State | null) => void} listener Gets null while the server cannot be reached. */
export function follow(listener) {
	const events = new EventSource("api/events");
	let watchdog = 0;
	const reconnect = () => {
		clearTimeout(watchdog);
		events.close();
		listener(null);
		setTimeout(() => follow(listener), 1000);
	};
	const alive = () => {
		clearTimeout(watchdog);
		watchdog = setTimeout(reconnect, SILENCE_LIMIT_MS);
	};
	events.addEventListener("alive", alive);
	events.addEventListener("error", reconnect);
	events.addEventListener("message", (event) => {
		alive();
		listener(JSON.parse(event.data));
	});
}

/** @param {string} id */
export function lotPage(id) {
	return `#/lot/${encodeURIComponent(id)}`;
}

/** Starts or resumes a lot, with this browser's choices. @param {string} id @param {boolean} [curtail] */
export async function inspect(id, curtail = false) {
	await post("api/lot/inspect", { id, curtail, serials: localStorage.getItem("serials") === "true", training: localStorage.getItem("training") !== "false" });
	location.hash = "#/inspection";
}

/** Another station may have a lot with the same id. @param {Lot} lot */
export function lotName(lot) {
	return lot.ours ? lot.reference : `${lot.reference}@${lot.station}`;
}
