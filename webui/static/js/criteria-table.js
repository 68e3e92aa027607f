import { html, table } from "./dom.js";
import { STATUS_WORDS, figure, isKnown } from "./words.js";

const SENSES = { "at-least": "≥", "at-most": "≤", "more-than": ">" };

export function criteriaTable(criteria, rowAttributes = () => ({})) {
  if (!criteria.length) return html("p", { class: "quiet" }, "Nothing could be checked.");
  return table(["", "Value", "Limit", "Margin", ""], criteria.map((each) =>
    html("tr", { class: each.decides ? null : "shown-only", "data-id": each.id, title: `${each.rule} ${each.clause}`, ...rowAttributes(each) },
      html("td", { class: "words" }, each.title, each.note && html("small", { class: "quiet" }, ` (${each.note})`)),
      html("td", {}, figure(each.value, each.unit)),
      html("td", {}, isKnown(each.limit) ? `${SENSES[each.sense]} ${figure(each.limit, each.unit)}` : "–"),
      html("td", { class: "margin" }, figure(each.margin, each.unit)),
      html("td", { class: each.status }, each.decides ? STATUS_WORDS[each.status] : `(${each.status})`))));
}
