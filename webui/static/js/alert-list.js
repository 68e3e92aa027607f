import { html } from "./dom.js";
import { acting } from "./dialogs.js";
import { send } from "./login.js";
import { timeWords } from "./words.js";

export const SIGNS = { alarm: "▲", warning: "●", caution: "■" };
export const STATES = { V: "active", S: "silenced", A: "acknowledged", O: "transferred", U: "cleared", N: "normal" };

// Rows are kept between updates: the text changes every second, and the button must not.
export function showAlerts(target, alerts) {
  if (!alerts.length) {
    target.replaceChildren(html("p", { class: "quiet" }, "No alerts."));
    return;
  }
  const rows = alerts.map((alert) => {
    const key = `${alert.id} ${alert.state} ${alert.priority}`;
    const row = [...target.children].find((each) => each.dataset.key === key) ?? alertRow(alert, key);
    row.querySelector("p").textContent = alert.description;
    return row;
  });
  if (rows.length !== target.children.length || rows.some((row, i) => row !== target.children[i])) {
    target.replaceChildren(...rows);
  }
}

function alertRow(alert, key) {
  const click = acting(() => send("POST", `alerts/${alert.id}/acknowledge`));
  return html("div", { class: `alert ${alert.priority} state-${alert.state}`, "data-key": key, "data-code": alert.code },
    html("span", { class: "sign", "aria-hidden": "true" }, SIGNS[alert.priority]),
    html("div", {},
      html("strong", {}, alert.title),
      html("small", { class: "quiet" }, ` ${alert.priority}, ${alert.priority === "caution" ? "since" : STATES[alert.state]} ${timeWords(alert.changed)}`),
      html("p")),
    "VSU".includes(alert.state) && alert.priority !== "caution" && html("button", { type: "button", click }, "Acknowledge"));
}
