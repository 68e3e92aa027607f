// What every page shows: the live verdict, the alerts that wait, and the state of the seal.
import { SIGNS } from "./alert-list.js";
import { request } from "./api.js";
import { onClick } from "./dialogs.js";
import { byId, html, show } from "./dom.js";
import { sound } from "./horn.js";
import { send } from "./login.js";
import { dateWords } from "./words.js";

const VERDICTS = { pass: "✓ PASS", fail: "✕ FAIL", unknown: "? UNKNOWN" };
const SEALS = { unsealed: "Unsealed", changed: "Ship data changed", "other-version": "Other program version" };
let lostIsSilenced = false;

export function banner(kind, word, reasons) {
  document.body.classList.toggle("lost", kind === "lost");
  byId("verdict").className = kind;
  show("verdict-word", word);
  show("verdict-reasons", reasons);
  if (kind !== "lost") return;
  byId("silence").hidden = lostIsSilenced;
  sound(lostIsSilenced ? null : "warning");
}

function showSeal(status) {
  Object.assign(byId("seal"), { hidden: !SEALS[status], className: status === "unsealed" ? "tag" : "tag urgent" });
  show("seal", SEALS[status]);
}

export function showHeader({ verdict, assessment, time, alerts }) {
  const met = assessment.criteria.some((each) => !each.decides)
    ? "In harbour: GM and the loading limits are met. The sea criteria are shown only."
    : "Every criterion and loading limit is met.";
  banner(verdict, VERDICTS[verdict], assessment.reasons.join(" ") || met);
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
onClick("silence", () => (document.body.classList.contains("lost") ? (lostIsSilenced = true) : send("POST", "alerts/silence")));
