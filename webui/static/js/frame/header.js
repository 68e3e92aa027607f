// What every page shows: the live verdict, the alerts that wait, and the state of the seal.
/** @import { Alert, Assessment, Ship, Status, Surveys, Verdict } from "../shared/api-types.js" */
import { request } from "../service/api.js";
import { send } from "../service/login.js";
import { onClick } from "../shared/dialogs.js";
import { byId, html, show } from "../shared/dom.js";
import { keysOf } from "../shared/lists.js";
import { dateWords, timeWords } from "../shared/words.js";
import { SIGNS } from "../views/alert-list.js";
import { explain, notCheckedWords, seaWords } from "../views/scope.js";
import { showDoubts } from "./doubts.js";
import { sound } from "./horn.js";

const VERDICTS = { pass: "✓ PASS", fail: "✕ FAIL", unknown: "? UNKNOWN" };

/** @type {Record<string, string | undefined>} */
const SEALS = {
  unsealed: "Unsealed",
  changed: "Ship data changed",
  "other-version": "Other program version",
};

let lostIsSilenced = false;

/** @type {Assessment | null} */
let shown = null;

/**
 * @param {Verdict | "lost"} kind
 * @param {string} word
 * @param {string} reasons
 */
function showBanner(kind, word, reasons) {
  document.body.classList.toggle("lost", kind === "lost");
  byId("verdict").className = kind;
  show("verdict-word", word);
  show("verdict-reasons", reasons);
}

/** @param {string} lastTime Of the last answer. Empty if there has been none. */
export function showNoContact(lastTime) {
  const since = lastTime ? ` since ${timeWords(lastTime)}` : "";
  const reasons = `The panel has had no answer from the service${since}. Stability is not known.`;
  showBanner("lost", "? NO CONTACT", reasons);
  byId("scope").hidden = true;
  showDoubts([]);
  byId("silence").hidden = lostIsSilenced;
  sound(lostIsSilenced ? undefined : "warning");
}

/** @param {Status} status */
function showSeal({ alerts, assessment }) {
  const isChanged = alerts.some((alert) => alert.code === "data-changed" && alert.state !== "U");
  const seal = isChanged ? "changed" : assessment.seal;
  byId("seal").hidden = !SEALS[seal];
  byId("seal").className = seal === "unsealed" ? "tag" : "tag urgent";
  show("seal", SEALS[seal]);
}

/**
 * @param {Assessment} found
 * @param {Ship} ship
 */
function metWords(found, ship) {
  const isPart = found.not_checked.length > 0;
  if (found.state === "harbour" && !ship.sea_criteria_in_harbour) {
    const met = `GM and the loading limits${isPart ? " that were checked" : ""}`;
    return `In harbour: ${met} are met. The sea criteria are shown only.`;
  }
  if (isPart) return "What was checked is met.";
  if (found.criteria.every((each) => each.decides))
    return "Every criterion and loading limit is met.";
  return "Every criterion and loading limit that applies is met.";
}

/** @param {Assessment} found */
function showScope(found) {
  const [sea, silent] = [seaWords(found), notCheckedWords(found)];
  shown = found;
  byId("scope").hidden = !sea && !silent;
  byId("scope-why").hidden = !silent && found.sea_verdict === "pass";
  show("scope-sea", sea);
  show("scope-not-checked", silent);
}

/** @param {Alert[]} alerts */
function highestPriority(alerts) {
  return keysOf(SIGNS).find((priority) => alerts.some((alert) => alert.priority === priority));
}

/** @param {Alert[]} alerts */
function announceAlerts(alerts) {
  const waiting = alerts.filter(
    (alert) => alert.priority !== "caution" && "VS".includes(alert.state),
  );
  const sounding = highestPriority(waiting.filter((alert) => alert.state === "V"));
  const highest = highestPriority(alerts);
  const sign = html("span", {}, `${highest ? SIGNS[highest] : ""}\u00a0`);
  byId("alert-count").hidden = !alerts.length;
  byId("alert-count").classList.toggle("unacknowledged", waiting.length > 0);
  show("alert-count", sign, `${alerts.length} alert${alerts.length > 1 ? "s" : ""}`);
  byId("silence").hidden = !sounding;
  lostIsSilenced = false;
  sound(sounding);
}

/**
 * @param {Status} status
 * @param {Ship} ship
 */
export function showHeader(status, ship) {
  const { verdict, assessment } = status;
  const met = verdict === "pass" ? metWords(assessment, ship) : "";
  const where = assessment.state === "harbour" ? "in harbour" : "at sea";
  showBanner(verdict, VERDICTS[verdict], assessment.reasons.join(" ") || met);
  showScope(assessment);
  showDoubts(status.doubts);
  show("condition", `${assessment.condition} · ${where}`);
  show("clock", dateWords(status.time));
  showSeal(status);
  announceAlerts(status.alerts);
}

export async function showTestDue() {
  try {
    /** @type {Surveys} */
    const { reminder } = await request("surveys");
    byId("test-due").hidden = !reminder.is_due;
  } catch {
    // The banner tells of a service that does not answer.
  }
}

async function silence() {
  if (document.body.classList.contains("lost")) lostIsSilenced = true;
  else await send("POST", "alerts/silence");
}

setInterval(showTestDue, 3600_000);
onClick("scope-why", () => shown && explain(shown));
onClick("silence", silence);
