// A request that takes long: it shows how far the service has come, and can be cancelled.
/** @import { Progress } from "../shared/api-types.js" */
import { byId } from "../shared/dom.js";
import { progressRow } from "../shared/elements.js";
import { query, request } from "./api.js";
import { send } from "./login.js";

const POLL_MS = 400;

/**
 * Shows the progress in the element `id`, until the answer comes or `running` is aborted.
 * @template Answer The caller states it, from api-types.js.
 * @param {{ id: string, words: string, running: AbortController }} shown
 * @param {string} path
 * @param {object} [data] With it the request is a POST.
 * @returns {Promise<Answer | null>} Null if it was cancelled.
 */
export async function sendLongWork({ id, words, running }, path, data) {
  const work = crypto.getRandomValues(new Uint32Array(2)).join("-");
  const { row, update } = progressRow(words, { click: () => running.abort() });
  byId(id).replaceChildren(row);
  const timer = setInterval(async () => {
    /** @type {Promise<Progress | null>} */
    const asked = request(query("progress", { work }), { waitMs: 2 * POLL_MS });
    const found = await asked.catch(() => null);
    if (found) update(found.share, found.is_waiting);
  }, POLL_MS);
  try {
    const named = `${path}${path.includes("?") ? "&" : "?"}work=${work}`;
    /** @type {Answer} */
    const answer = await send(data ? "POST" : "GET", named, data, running.signal);
    return running.signal.aborted ? null : answer;
  } catch (error) {
    if (running.signal.aborted) return null;
    throw error;
  } finally {
    clearInterval(timer);
  }
}
