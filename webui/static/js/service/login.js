// Sends a change, and asks for a login when the service wants one.
/** @import { Person } from "../shared/api-types.js" */
import { ask, onClick, say } from "../shared/dialogs.js";
import { byId, html } from "../shared/dom.js";
import { labelled, paragraph } from "../shared/elements.js";
import { Refusal } from "../shared/refusal.js";
import { request } from "./api.js";

const NO_ACCOUNT =
  "There is no account yet. The engineer adds one with: keelwatch user set NAME --data DIR";
const NOT_STORED = "This holds now, but could not be stored: it will not outlast a restart.";

/** @type {Person} */
let person = { name: null };

/** @param {Person} who */
function setPerson(who) {
  person = who;
  byId("login").textContent = who.name ? `Log out ${who.name}` : "Log in";
}

async function refresh() {
  try {
    setPerson(await request("login"));
  } catch {
    // The banner tells of a service that does not answer.
  }
}

/** @param {"current-password" | "new-password"} autocomplete */
export function passwordField(autocomplete) {
  const input = html("input", { name: "password", type: "password", autocomplete, required: "" });
  return labelled("Password", input);
}

function logIn() {
  const name = html("input", { name: "name", autocomplete: "username", required: "" });
  const content = [
    person.has_accounts === false && paragraph(NO_ACCOUNT),
    labelled("Name", name),
    passwordField("current-password"),
  ];
  return ask("Log in", content, "Log in", async (form) => {
    setPerson(await request("login", { method: "POST", data: Object.fromEntries(form) }));
  });
}

async function logOut() {
  setPerson(await request("login", { method: "DELETE" }));
}

/**
 * Gets the login that a refusal asks for.
 * @param {unknown} error
 * @returns {Promise<boolean>} Whether the request is worth another try.
 */
async function renewLogin(error) {
  if (!(error instanceof Refusal)) return false;
  if (error.status === 401) return logIn();
  if (error.status !== 403) return false;
  await refresh(); // Another tab may have logged in since.
  return true;
}

/**
 * @template [Answer=unknown] The caller states it, from api-types.js.
 * @param {string} method
 * @param {string} path
 * @param {object} [data]
 * @param {AbortSignal} [signal]
 * @returns {Promise<Answer>}
 */
export async function send(method, path, data, signal) {
  /** @returns {Promise<Answer & { stored?: boolean }>} */
  function attempt() {
    const headers = { "X-CSRF-Token": person.csrf ?? "" };
    return request(path, { method, data, signal, headers });
  }

  await firstRefresh;
  const answer = await attempt().catch(async (error) => {
    if (!(await renewLogin(error))) throw error;
    return attempt();
  });
  if (answer?.stored === false) say(NOT_STORED, true);
  return answer;
}

const firstRefresh = refresh();
setInterval(refresh, 30_000);
onClick("login", () => (person.name ? logOut() : logIn()));
