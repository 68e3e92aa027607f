/** @import { Alert, PastAlert } from "../shared/api-types.js" */
import { element, html } from "../shared/dom.js";
import { aside, button, quiet, table } from "../shared/elements.js";
import { dateWords, timeWords } from "../shared/words.js";

export const SIGNS = { alarm: "▲", warning: "●", caution: "■" };
const STATES = {
  V: "active",
  S: "silenced",
  A: "acknowledged",
  O: "transferred",
  U: "cleared",
  N: "normal",
};

/** @param {Alert} alert */
const keyOf = (alert) => `${alert.id} ${alert.state} ${alert.priority}`;

/**
 * Rows are kept between updates: the text changes every second, and the button must not.
 * @param {HTMLElement} target
 * @param {Alert[]} alerts
 * @param {(alert: Alert) => void} acknowledge
 */
export function showAlerts(target, alerts, acknowledge) {
  if (!alerts.length) {
    target.replaceChildren(quiet("No alerts."));
    return;
  }
  const had = [...target.children];
  const rows = alerts.map((alert) => {
    const kept = had.find((each) => each.getAttribute("data-key") === keyOf(alert));
    const row = kept ?? alertRow(alert, () => acknowledge(alert));
    element("p", HTMLElement, row).textContent = alert.description;
    return row;
  });
  if (rows.length !== had.length || rows.some((row, i) => row !== had[i])) {
    target.replaceChildren(...rows);
  }
}

/** @param {Alert} alert */
function alertText({ title, priority, state, changed }) {
  const since = priority === "caution" ? "since" : STATES[state];
  const detail = aside(` ${priority}, ${since} ${timeWords(changed)}`);
  return html("div", {}, html("strong", {}, title), detail, html("p"));
}

/**
 * @param {Alert} alert
 * @param {() => void} acknowledge
 */
function alertRow(alert, acknowledge) {
  const { priority, state, code } = alert;
  const isWaiting = "VSU".includes(state) && priority !== "caution";
  return html(
    "div",
    { class: `alert ${priority} state-${state}`, "data-key": keyOf(alert), "data-code": code },
    html("span", { class: "sign", "aria-hidden": "true" }, SIGNS[priority]),
    alertText(alert),
    isWaiting && button("Acknowledge", { click: acknowledge }),
  );
}

/** @param {PastAlert[]} alerts */
export function alertHistory(alerts) {
  const rows = alerts.map((alert) => [
    html("td", { class: "words time" }, dateWords(alert.time)),
    [`${SIGNS[alert.priority]} ${alert.title} `, aside(alert.description)],
    STATES[alert.state],
  ]);
  return table(["Time", "Alert", "State"], rows, 2);
}
