// Replaces a gauge by a figure taken by hand, and puts it back in use.
import { acting, ask, labelled } from "./dialogs.js";
import { html, onTouch, options } from "./dom.js";
import { send } from "./login.js";
import { ageWords, figure } from "./words.js";

export const CONTENTS = ["sounding", "ullage", "pressure", "volume", "percent"];
const OF_A_TANK = [["sounding", "Sounding, m"], ["ullage", "Ullage, m"], ["percent", "Filling, %"], ["volume", "Volume, m³"]];

export function gaugeState(gauge) {
  const { manual, status } = gauge;
  if (manual) {
    return html("td", { class: "words unknown" },
      `✎ ${manual.measures} ${figure(manual.value, manual.unit)} by ${manual.by}, ${ageWords(manual.age_s)} ago`);
  }
  if (status === "ok") return html("td", { class: "words pass" }, "✓ ok");
  return html("td", { class: `words ${status === "unusable" ? "quiet" : "unknown"}` }, `? ${status}: ${gauge.fault}`);
}

export const gaugeButtons = (gauge) => html("td", {},
  (gauge.manual || gauge.status === "fault") && html("button", { type: "button", "data-release": gauge.id }, "Use the gauge"), " ",
  html("button", { type: "button", "data-replace": gauge.id }, "By hand…"));

export function handleGaugeButtons(id, gauges) {
  onTouch(id, "release", acting((sensor) => send("DELETE", "manual", { sensor })));
  onTouch(id, "replace", (sensor) => {
    const gauge = gauges().find((each) => each.id === sensor);
    const isTank = CONTENTS.includes(gauge.measures);
    const measures = isTank ? OF_A_TANK : [[gauge.measures, `${gauge.measures}, ${gauge.unit}`]];
    ask(`Replace ${sensor} by hand`, [
      html("p", {}, isTank ? `Measure ${gauge.space} at its own sounding pipe. ` : "", "The figure stands until the gauge is put back in use."),
      labelled("Measure", html("select", { name: "measures" }, options(measures))),
      labelled("Figure", html("input", { name: "value", type: "number", step: "any", required: "" })),
    ], "Use this figure", (form) => send("PUT", "manual", { sensor, measures: form.get("measures"), value: Number(form.get("value")) }));
  });
}
