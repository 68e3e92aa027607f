import { html } from "./dom.js";
import { post } from "./service.js";
import { timeWords } from "./words.js";

const SIGNS = { alarm: "▲", warning: "●", caution: "■" };
const STATES = { V: "active", A: "acknowledged", U: "cleared" };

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
  // If this fails the alert stays unacknowledged, and that is what the next update shows.
  const click = () => post(`alerts/${alert.id}/acknowledge`).catch(() => {});
  return html("div", { class: `alert ${alert.priority} state-${alert.state}`, "data-key": key, "data-code": alert.code },
    html("span", { class: "sign", "aria-hidden": "true" }, SIGNS[alert.priority]),
    html("div", {},
      html("strong", {}, alert.title),
      html("small", { class: "quiet" }, ` ${alert.priority}, ${STATES[alert.state]} ${timeWords(alert.changed)}`),
      html("p")),
    alert.state !== "A" && html("button", { type: "button", click }, "Acknowledge"));
}
