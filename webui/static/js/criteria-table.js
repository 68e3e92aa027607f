import { html, table } from "./dom.js";
import { NOT_KNOWN, STATUS_WORDS, figure, isKnown } from "./words.js";

const SENSES = { "at-least": "≥", "at-most": "≤", "more-than": ">" };

// One that is unknown may have figures, but what they leave to spare is not to be relied on.
const marginWords = ({ status, margin, unit }) =>
  (status === "unknown" && margin > 0 ? NOT_KNOWN : figure(margin, unit));

export function criteriaTable(criteria, rowAttributes = () => ({})) {
  if (!criteria.length) return html("p", { class: "quiet" }, "Nothing could be checked.");
  return table(["", "Value", "Limit", "Margin", ""], criteria.map((each) =>
    html("tr", { class: each.decides ? null : "shown-only", "data-id": each.id, title: `${each.rule} ${each.clause}`, ...rowAttributes(each) },
      html("td", { class: "words" }, each.title, each.note && html("small", { class: "quiet" }, ` (${each.note})`)),
      html("td", {}, figure(each.value, each.unit)),
      html("td", {}, isKnown(each.limit) ? `${SENSES[each.sense]} ${figure(each.limit, each.unit)}` : "–"),
      html("td", { class: "margin" }, marginWords(each)),
      html("td", { class: each.status }, each.decides ? STATUS_WORDS[each.status] : `(${each.status})`))));
}
