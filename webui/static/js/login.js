// Sends a change, and asks for a login when the service wants one.
import { request } from "./api.js";
import { ask, labelled, onClick, say } from "./dialogs.js";
import { byId, html } from "./dom.js";

let person = { name: null };

function known(who) {
  person = who;
  byId("login").textContent = who.name ? `Log out ${who.name}` : "Log in";
}

const refresh = () => request("login").then(known, () => {});

function logIn() {
  const none = "There is no account yet. The engineer adds one with: keelwatch user set NAME --data DIR";
  return ask("Log in", [
    person.has_accounts === false && html("p", {}, none),
    labelled("Name", html("input", { name: "name", autocomplete: "username", required: "" })),
    labelled("Password", html("input", { name: "password", type: "password", autocomplete: "current-password", required: "" })),
  ], "Log in", async (form) => known(await request("login", { method: "POST", data: Object.fromEntries(form) })));
}

export async function send(method, path, data, { signal } = {}) {
  await first;
  const attempt = () => request(path, { method, data, signal, headers: { "X-CSRF-Token": person.csrf ?? "" } });
  const answer = await attempt().catch(async (error) => {
    if (error.status === 403) await refresh(); // Another tab may have logged in since.
    else if (error.status !== 401 || !(await logIn())) throw error;
    return attempt();
  });
  if (answer?.stored === false) say("This holds now, but could not be stored: it will not outlast a restart.", true);
  return answer;
}

const first = refresh();
setInterval(refresh, 30_000);
onClick("login", async () => (person.name ? known(await request("login", { method: "DELETE" })) : logIn()));
