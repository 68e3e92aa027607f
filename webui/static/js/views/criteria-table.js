/** @import { Criterion } from "../shared/api-types.js" */
/** @import { Attributes } from "../shared/dom.js" */
import { html } from "../shared/dom.js";
import { aside, cell, quiet, table, wordsCell } from "../shared/elements.js";
import { NOT_KNOWN, STATUS_WORDS, figure, isKnown } from "../shared/words.js";

const SENSES = { "at-least": "≥", "at-most": "≤", "more-than": ">" };

/** @param {Criterion} criterion */
function limitWords({ limit, sense, unit }) {
  return isKnown(limit) ? `${SENSES[sense]} ${figure(limit, unit)}` : "–";
}

/**
 * One that is unknown may have figures, but what they leave to spare is not to be relied on.
 * @param {Criterion} criterion
 */
function marginWords({ status, margin, unit }) {
  return status === "unknown" && isKnown(margin) && margin > 0 ? NOT_KNOWN : figure(margin, unit);
}

/**
 * @param {Criterion} criterion
 * @param {Attributes} attributes
 */
function criterionRow(criterion, attributes) {
  const { id, rule, clause, title, note, value, unit, status, decides } = criterion;
  const own = { class: !decides && "shown-only", "data-id": id, title: `${rule} ${clause}` };
  return html(
    "tr",
    { ...own, ...attributes },
    wordsCell(title, note && aside(` (${note})`)),
    cell(figure(value, unit)),
    cell(limitWords(criterion)),
    html("td", { class: "margin" }, marginWords(criterion)),
    html("td", { class: status }, decides ? STATUS_WORDS[status] : `(${status})`),
  );
}

/**
 * @param {Criterion[]} criteria
 * @param {(criterion: Criterion) => Attributes} rowAttributes
 */
export function criteriaTable(criteria, rowAttributes = () => ({})) {
  if (!criteria.length) return quiet("Nothing could be checked.");
  const rows = criteria.map((each) => criterionRow(each, rowAttributes(each)));
  return table(["", "Value", "Limit", "Margin", ""], rows);
}
