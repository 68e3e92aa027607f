import { request } from "../api.js";
import { acting, onClick, showPrintout } from "../dialogs.js";
import { byId, html, onTouch, options, show, table } from "../dom.js";
import { showTestDue } from "../header.js";
import { send } from "../login.js";
import { leftOut, scopeLines } from "../scope.js";
import { follow } from "../service.js";
import { STATUS_WORDS } from "../words.js";

const status = (word) => html("td", { class: word.toLowerCase() }, STATUS_WORDS[word.toLowerCase()]);

async function showHistory() {
  const { reminder, records } = await request("surveys");
  show("reminder", html("span", { class: reminder.is_due ? "unknown" : null }, reminder.words));
  show("records", records.length ? table(["Time", "Kind", "Version", "Ship data", ""], records.toReversed().map((each) =>
    html("tr", { class: "touchable", "data-record": each.number },
      html("td", { class: "words" }, each.time), html("td", { class: "words" }, each.is_special ? "special survey" : "one condition"),
      html("td", {}, each.version), html("td", {}, each.checksum), resultCell(each))), 2) : html("p", { class: "quiet" }, "None."));
  showTestDue();
}

function recordScope(record) {
  const words = "This record does not say whether the ship's file left any subject unchecked.";
  if (!record.not_checked) return html("p", { class: "quiet" }, words);
  return [scopeLines(record), leftOut({ not_applicable: record.not_applicable }, record.damage_calculation)];
}

function resultCell({ verdict, not_checked: omissions }) {
  const more = omissions?.length ? `, ${omissions.length} not checked` : "";
  return html("td", { class: verdict }, STATUS_WORDS[verdict], more);
}

function showRecord(record) {
  show("result",
    html("p", { class: "outcome" },
      html("strong", { class: record.verdict }, record.verdict === "pass" ? "✓ The test is passed" : "✕ The test is NOT passed"),
      `${record.time}. `, record.faults.slice(0, 6).join(" ")),
    recordScope(record),
    html("p", { class: "row" }, html("button", { type: "button", "data-print": record.number }, "Print the record")),
    record.steps.map((step) => html("details", { open: step.status === "pass" ? null : "" },
      html("summary", {}, html("span", { class: step.status }, STATUS_WORDS[step.status]), ` ${step.title}`),
      table(step.header, step.rows.map((row) => [...row.slice(0, -1), status(row.at(-1))])))));
}

onTouch("records", "record", acting(async (number) => showRecord(await request(`surveys/${number}`))));
onTouch("result", "print", acting(async (number) => showPrintout(await send("POST", `surveys/${number}/printout`))));
byId("test-condition").addEventListener("change", ({ target }) => { byId("afresh").disabled = !target.value; });
onClick("run", async () => {
  const condition = byId("test-condition").value;
  byId("run").disabled = true;
  show("result", html("p", {}, "The test is running."));
  try {
    showRecord(await send("POST", "surveys", { condition, all: !condition, afresh: condition && byId("afresh").value }));
  } catch (error) {
    show("result", html("p", { class: "problem" }, `The test was not run. ${error.message}`));
  }
  byId("run").disabled = false;
  await showHistory();
});

follow();
acting(async () => {
  const [{ source, conditions }, { saved }] = await Promise.all([request("surveys/conditions"), request("plans"), showHistory()]);
  show("source", source);
  byId("run").disabled = !conditions.length;
  show("test-condition", options([...conditions.map(({ id, name }) => [id, name]), ["", "All: special survey"]]));
  show("afresh", options([["", "Change and restore"], ...saved.map(({ name }) => [name, `Entered afresh: ${name}`])]));
})();
