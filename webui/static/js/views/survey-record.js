// The records of the survey test.
/** @import { Sheet, SurveyLine, SurveyRecord, Verdict } from "../shared/api-types.js" */
import { html } from "../shared/dom.js";
import { button, cell, controlRow, outcome, quiet, table, wordsCell } from "../shared/elements.js";
import { last } from "../shared/lists.js";
import { STATUS_WORDS } from "../shared/words.js";
import { leftOut, scopeLines } from "./scope.js";

/** @param {SurveyLine} record */
function resultCell({ verdict, not_checked: omissions }) {
  const more = omissions?.length ? `, ${omissions.length} not checked` : "";
  return html("td", { class: verdict }, STATUS_WORDS[verdict], more);
}

/** @param {SurveyLine} record */
function recordRow(record) {
  return html(
    "tr",
    { class: "touchable", "data-record": record.number },
    wordsCell(record.time),
    wordsCell(record.is_special ? "special survey" : "one condition"),
    cell(record.version),
    cell(record.checksum),
    resultCell(record),
  );
}

/** @param {SurveyLine[]} records */
export function recordsTable(records) {
  if (!records.length) return quiet("None.");
  return table(
    ["Time", "Kind", "Version", "Ship data", ""],
    records.toReversed().map(recordRow),
    2,
  );
}

/** @param {SurveyRecord} record */
function recordScope(record) {
  if (!record.not_checked) {
    return quiet("This record does not say whether the ship's file left any subject unchecked.");
  }
  const declared = { not_applicable: record.not_applicable };
  return [scopeLines(record), leftOut(declared, record.damage_calculation)];
}

/** @param {string[]} cells The last is the row's result. */
function comparisonRow(cells) {
  const status = last(cells).toLowerCase();
  return [...cells.slice(0, -1), html("td", { class: status }, STATUS_WORDS[status])];
}

/** @param {Sheet & { status: Verdict }} step */
function stepDetails({ status, title, header, rows }) {
  const result = html("span", { class: status }, STATUS_WORDS[status]);
  const summary = html("summary", {}, result, ` ${title}`);
  const comparisons = table(header, rows.map(comparisonRow));
  return html("details", { open: status !== "pass" && "" }, summary, comparisons);
}

/** @param {SurveyRecord} record */
export function recordInFull(record) {
  const title = record.verdict === "pass" ? "✓ The test is passed" : "✕ The test is NOT passed";
  return [
    outcome(record.verdict, title, `${record.time}. `, record.faults.slice(0, 6).join(" ")),
    recordScope(record),
    controlRow(button("Print the record", { "data-print": record.number })),
    record.steps.map(stepDetails),
  ];
}
