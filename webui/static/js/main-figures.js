import { html } from "./dom.js";
import { NOT_KNOWN, figure, heelWords, isKnown, kgMarginLabel, trimWords } from "./words.js";

export function tile(label, value, detail, id = null) {
  return html("div", { id },
    html("div", { class: "label" }, label), html("div", { class: "value" }, value), html("div", { class: "detail" }, detail));
}

function noFlooding(found) {
  if (found.not_checked.some((each) => each.id === "flooding-angle")) return "not checked";
  return found.is_complete ? "no opening dips" : NOT_KNOWN;
}

export function mainFigures(ship, found) {
  const plain = (value, unit, detail) => [figure(value, unit), isKnown(value) ? detail : NOT_KNOWN];
  return [
    tile("GM, corrected", ...plain(found.gm_m, "m", `free surface ${figure(found.free_surface_m, "m")}`), "gm"),
    tile(found.lolls ? "Loll" : "Heel", ...heelWords(found.heel_deg), "heel"),
    tile("Trim", ...trimWords(found.trim_m), "trim"),
    tile("Displacement", ...plain(found.displacement_t, "t", `deadweight ${figure(found.deadweight_t, "t")}`)),
    tile(kgMarginLabel(ship), figure(found.kg_margin_m, "m"), `KG ${figure(found.vcg_m, "m")}`, "kg-margin"),
    tile("Flooding angle", figure(found.flooding_angle_deg, "deg"),
      isKnown(found.flooding_angle_deg) ? found.flooding_opening ?? `to ${found.flooding_side}` : noFlooding(found)),
  ];
}
