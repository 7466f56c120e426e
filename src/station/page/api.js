// Talking to the server.
import { askOperator, operatorName } from "./operator.js";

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
	const body = JSON.stringify({ operator: operatorName(), ...fields });
	return request(path, { method: "POST", headers: { "Content-Type": "application/json" }, body });
}

/**
 * A post that leaves a record, and so needs a name.
 * @param {string} path
 * @param {Record<string, unknown>} [fields]
 */
export async function record(path, fields = {}) {
	if (!operatorName() && !(await askOperator())) throw new Error("give your name; it signs the records");
	return post(path, fields);
}

/** @param {string} id */
export function lotPage(id) {
	return `#/lot/${encodeURIComponent(id)}`;
}

/** Starts or resumes a lot, with this browser's choices. @param {string} id @param {boolean} [curtail] */
export async function inspect(id, curtail = false) {
	await record("api/lot/inspect", {
		id,
		at_keys: true,
		curtail,
		serials: localStorage.getItem("serials") === "true",
		all_checks: localStorage.getItem("all_checks") === "true",
		training: localStorage.getItem("training") !== "false",
	});
	location.hash = "#/inspection";
}

/** Another station may have a lot with the same id. @param {Lot} lot */
export function lotName(lot) {
	return lot.ours ? lot.reference : `${lot.reference}@${lot.station}`;
}
