// One request to the service. What it refuses, or does not answer, is thrown in words.
/** @import { ErrorAnswer } from "../shared/api-types.js" */
import { Refusal } from "../shared/refusal.js";

const MOST_PROBLEMS_TOLD = 3;

/**
 * @typedef {object} RequestOptions
 * @property {string} [method]
 * @property {object} [data]
 * @property {Record<string, string>} [headers]
 * @property {number} [waitMs]
 * @property {AbortSignal} [signal]
 */

/**
 * Where `error` names keys, for a program, `fields` says the same for the officer.
 * @param {ErrorAnswer} answer
 */
function refusalWords({ error, fields }) {
  if (!fields?.length) return error;
  const told = fields.slice(0, MOST_PROBLEMS_TOLD).map((each) => each.words);
  const more = fields.length - told.length;
  return told.join(" ") + (more ? ` And ${more} more.` : "");
}

/**
 * @template [Answer=unknown] The caller states it, from api-types.js.
 * @param {string} path
 * @param {RequestOptions} options
 * @returns {Promise<Answer>}
 */
export async function request(path, options = {}) {
  const { method = "GET", data, headers = {}, waitMs = 600_000, signal } = options;
  let response, body;
  try {
    response = await fetch(`/api/v1/${path}`, {
      method,
      signal: signal ?? AbortSignal.timeout(waitMs),
      headers: data ? { "Content-Type": "application/json", ...headers } : headers,
      body: data && JSON.stringify(data),
    });
    body = await response.json();
  } catch {
    throw new Refusal("The service did not answer.", response?.status);
  }
  if (!response.ok) throw new Refusal(refusalWords(body), response.status, body.fields);
  return body;
}

/**
 * @param {string} path
 * @param {Record<string, string | number>} values
 */
export function query(path, values) {
  const pairs = Object.entries(values).map(([name, value]) => [name, String(value)]);
  return `${path}?${new URLSearchParams(pairs)}`;
}
