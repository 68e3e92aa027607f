/** @import { PlanList, Surveys, TestConditions } from "../shared/api-types.js" */
import { follow } from "../frame/follow.js";
import { showTestDue } from "../frame/header.js";
import { request } from "../service/api.js";
import { send } from "../service/login.js";
import { sendLongWork } from "../service/long-work.js";
import { acting, onClick, showPrintout } from "../shared/dialogs.js";
import { buttonById, html, onTouch, selectById, show } from "../shared/dom.js";
import { options, paragraph, problem } from "../shared/elements.js";
import { messageOf } from "../shared/refusal.js";
import { recordInFull, recordsTable } from "../views/survey-record.js";

const runButton = buttonById("run");
const conditionChoice = selectById("test-condition");
const methodChoice = selectById("afresh");

async function showHistory() {
  /** @type {Surveys} */
  const { reminder, records } = await request("surveys");
  show("reminder", html("span", { class: reminder.is_due && "unknown" }, reminder.words));
  show("records", recordsTable(records));
  showTestDue();
}

async function showChoices() {
  /** @type {[Promise<TestConditions>, Promise<PlanList>]} */
  const asked = [request("surveys/conditions"), request("plans")];
  const [{ source, conditions }, { saved }] = await Promise.all(asked);
  const tests = conditions.map(({ id, name }) => [id, name]);
  const plans = saved.map(({ name }) => [name, `Entered afresh: ${name}`]);
  show("source", source);
  runButton.disabled = !conditions.length;
  show("test-condition", options([...tests, ["", "All: special survey"]]));
  show("afresh", options([["", "Change and restore"], ...plans]));
}

/** @param {string} number */
async function openRecord(number) {
  show("result", recordInFull(await request(`surveys/${number}`)));
}

/** @param {string} number */
async function printRecord(number) {
  await showPrintout(await send("POST", `surveys/${number}/printout`));
}

async function runTest() {
  const condition = conditionChoice.value;
  const asked = { condition, all: !condition, afresh: condition && methodChoice.value };
  runButton.disabled = true;
  const shown = { id: "result", words: "The test is running", running: new AbortController() };
  try {
    /** @type {Parameters<typeof recordInFull>[0] | null} */
    const record = await sendLongWork(shown, "surveys", asked);
    show("result", record ? recordInFull(record) : paragraph("The test was cancelled."));
  } catch (error) {
    show("result", problem(`The test was not run. ${messageOf(error)}`));
  }
  runButton.disabled = false;
  await showHistory();
}

onTouch("records", "record", acting(openRecord));
onTouch("result", "print", acting(printRecord));
onClick("run", runTest);
conditionChoice.addEventListener("change", () => (methodChoice.disabled = !conditionChoice.value));

follow();
acting(() => Promise.all([showChoices(), showHistory()]))();
