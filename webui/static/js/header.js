// What every page shows: the live verdict, the alerts that wait, and the state of the seal.
import { SIGNS } from "./alert-list.js";
import { request } from "./api.js";
import { onClick } from "./dialogs.js";
import { byId, html, show } from "./dom.js";
import { showDoubts } from "./doubts.js";
import { sound } from "./horn.js";
import { send } from "./login.js";
import { explain, notCheckedWords, seaWords } from "./scope.js";
import { dateWords } from "./words.js";

const VERDICTS = { pass: "✓ PASS", fail: "✕ FAIL", unknown: "? UNKNOWN" };
const SEALS = { unsealed: "Unsealed", changed: "Ship data changed", "other-version": "Other program version" };
let lostIsSilenced = false;
let shown = null;

export function banner(kind, word, reasons) {
  document.body.classList.toggle("lost", kind === "lost");
  byId("verdict").className = kind;
  show("verdict-word", word);
  show("verdict-reasons", reasons);
  if (kind !== "lost") return;
  byId("scope").hidden = true;
  showDoubts([]);
  byId("silence").hidden = lostIsSilenced;
  sound(lostIsSilenced ? null : "warning");
}

function showSeal(status) {
  Object.assign(byId("seal"), { hidden: !SEALS[status], className: status === "unsealed" ? "tag" : "tag urgent" });
  show("seal", SEALS[status]);
}

function metWords(found, ship) {
  const isPart = found.not_checked.length > 0;
  if (found.state === "harbour" && !ship.sea_criteria_in_harbour) {
    const met = `GM and the loading limits${isPart ? " that were checked" : ""}`;
    return `In harbour: ${met} are met. The sea criteria are shown only.`;
  }
  if (isPart) return "What was checked is met.";
  if (found.criteria.every((each) => each.decides)) return "Every criterion and loading limit is met.";
  return "Every criterion and loading limit that applies is met.";
}

function showScope(found) {
  const [sea, silent] = [seaWords(found), notCheckedWords(found)];
  shown = found;
  byId("scope").hidden = !sea && !silent;
  byId("scope-why").hidden = !silent && found.sea_verdict === "pass";
  show("scope-sea", sea);
  show("scope-not-checked", silent);
}

export function showHeader({ verdict, assessment, time, alerts, doubts }, ship) {
  const words = verdict === "pass" ? metWords(assessment, ship) : "";
  banner(verdict, VERDICTS[verdict], assessment.reasons.join(" ") || words);
  showScope(assessment);
  showDoubts(doubts);
  show("condition", `${assessment.condition} · ${assessment.state === "harbour" ? "in harbour" : "at sea"}`);
  show("clock", dateWords(time));
  showSeal(alerts.some((alert) => alert.code === "data-changed" && alert.state !== "U") ? "changed" : assessment.seal);

  const highest = (listed) => Object.keys(SIGNS).find((priority) => listed.some((alert) => alert.priority === priority));
  const waiting = alerts.filter((alert) => alert.priority !== "caution" && "VS".includes(alert.state));
  const sounding = highest(waiting.filter((alert) => alert.state === "V"));
  byId("alert-count").hidden = !alerts.length;
  byId("alert-count").classList.toggle("unacknowledged", waiting.length > 0);
  show("alert-count", html("span", {}, `${SIGNS[highest(alerts)] ?? ""}\u00a0`), `${alerts.length} alert${alerts.length > 1 ? "s" : ""}`);
  byId("silence").hidden = !sounding;
  lostIsSilenced = false;
  sound(sounding);
}

export function showTestDue() {
  request("surveys").then(({ reminder }) => { byId("test-due").hidden = !reminder.is_due; }, () => {});
}

setInterval(showTestDue, 3600_000);
onClick("scope-why", () => explain(shown));
onClick("silence", () => (document.body.classList.contains("lost") ? (lostIsSilenced = true) : send("POST", "alerts/silence")));
