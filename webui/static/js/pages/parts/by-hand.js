// Replaces a gauge by a figure taken by hand, and puts it back in use.
/** @import { Gauge } from "../../shared/api-types.js" */
import { send } from "../../service/login.js";
import { acting, ask } from "../../shared/dialogs.js";
import { html, onTouch } from "../../shared/dom.js";
import { button, cell, labelled, numberInput, options, paragraph } from "../../shared/elements.js";
import { ageWords, figure } from "../../shared/words.js";

const CONTENTS = ["sounding", "ullage", "pressure", "volume", "percent"];
const OF_A_TANK = [
  ["sounding", "Sounding, m"],
  ["ullage", "Ullage, m"],
  ["percent", "Filling, %"],
  ["volume", "Volume, m³"],
];

/** @param {Gauge} gauge */
export const measuresContents = (gauge) => CONTENTS.includes(gauge.measures);

/** @param {Gauge} gauge */
export function gaugeState({ manual, status, fault }) {
  if (manual) {
    const taken = `${manual.measures} ${figure(manual.value, manual.unit)}`;
    const words = `✎ ${taken} by ${manual.by}, ${ageWords(manual.age_s)} ago`;
    return html("td", { class: "words unknown" }, words);
  }
  if (status === "ok") return html("td", { class: "words pass" }, "✓ ok");
  const colour = status === "unusable" ? "quiet" : "unknown";
  return html("td", { class: `words ${colour}` }, `? ${status}: ${fault}`);
}

/** @param {Gauge} gauge */
export function gaugeButtons({ id, manual, status }) {
  const release = (manual || status === "fault") && button("Use the gauge", { "data-release": id });
  return cell(release, " ", button("By hand…", { "data-replace": id }));
}

/** @param {Gauge} gauge */
function replaceByHand(gauge) {
  const isTank = measuresContents(gauge);
  const measures = isTank ? OF_A_TANK : [[gauge.measures, `${gauge.measures}, ${gauge.unit}`]];
  const where = isTank && `Measure ${gauge.space} at its own sounding pipe. `;
  const content = [
    paragraph(where, "The figure is in force until the gauge is put back in use."),
    labelled("Measure", html("select", { name: "measures" }, options(measures))),
    labelled("Figure", numberInput({ name: "value", required: "" })),
  ];
  return ask(`Replace ${gauge.id} by hand`, content, "Use this figure", (form) => {
    const value = Number(form.get("value"));
    return send("PUT", "manual", { sensor: gauge.id, measures: form.get("measures"), value });
  });
}

/** @param {string} sensor */
const release = (sensor) => send("DELETE", "manual", { sensor });

/**
 * @param {string} id Of the element that holds the buttons.
 * @param {() => Gauge[]} gauges
 */
export function handleGaugeButtons(id, gauges) {
  onTouch(id, "release", acting(release));
  onTouch(id, "replace", (sensor) => {
    const gauge = gauges().find((each) => each.id === sensor);
    if (gauge) replaceByHand(gauge);
  });
}
