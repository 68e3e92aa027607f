/** @import { Account, Alert, AuditRow, Gauge, Ship, Status } from "../shared/api-types.js" */
import { follow } from "../frame/follow.js";
import { beep } from "../frame/horn.js";
import { passwordField, send } from "../service/login.js";
import { acting, ask, onClick } from "../shared/dialogs.js";
import { html, onTouch, show } from "../shared/dom.js";
import {
  button,
  cell,
  controlRow,
  labelled,
  options,
  quiet,
  table,
  wordsCell,
} from "../shared/elements.js";
import { ageWords, dateWords, figure } from "../shared/words.js";
import { leftOut } from "../views/scope.js";
import { gaugeButtons, gaugeState, handleGaugeButtons } from "./parts/by-hand.js";

const ROLES = ["officer", "administrator"];

/** @type {Gauge[]} */
let gauges = [];

async function showAccounts() {
  /** @type {Account[]} */
  const accounts = await send("GET", "accounts");
  const rows = accounts.map(({ name, role }) => [
    name,
    role,
    button("Remove", { "data-remove": name }),
  ]);
  const add = button("Add or change an account…", { "data-add": "" });
  show("restricted", table(["Name", "Role", ""], rows, 2), controlRow(add));
}

async function addAccount() {
  const roles = options(ROLES.map((role) => [role, role]));
  const fields = [
    labelled("Name", html("input", { name: "name", required: "" })),
    labelled("Role", html("select", { name: "role" }, roles)),
    passwordField("new-password"),
  ];
  /** @param {FormData} form */
  const save = (form) => send("PUT", "accounts", Object.fromEntries(form));
  if (await ask("Account", fields, "Save", save)) await showAccounts();
}

/** @param {string} name */
async function removeAccount(name) {
  const remove = () => send("DELETE", "accounts", { name });
  if (await ask(`Remove ${name}?`, [], "Remove", remove)) await showAccounts();
}

async function showAudit() {
  /** @type {AuditRow[]} */
  const audit = await send("GET", "history/audit");
  const rows = audit.map(({ time, who, deed: action, detail }) => [
    dateWords(time),
    who,
    `${action} ${detail}`,
  ]);
  show("restricted", table(["Time", "Who", "Action"], rows, 3));
}

/**
 * A cell that tells of the alerts with this code. Null while there is none.
 * @param {Alert[]} alerts
 * @param {string} code
 */
function fault(alerts, code) {
  const active = alerts.filter((alert) => alert.code === code && alert.state !== "U");
  const words = active.map((alert) => alert.description).join(" ");
  return active.length ? html("td", { class: "words unknown" }, `? ${words}`) : null;
}

/** @param {Gauge[]} sensors */
function busRows(sensors) {
  return [...Map.groupBy(sensors, (gauge) => gauge.bus)].map(([bus, own]) => {
    const read = own.filter((gauge) => gauge.value !== null);
    return [`Bus ${bus}`, `${read.length} of ${own.length} gauges read`];
  });
}

/**
 * @param {Status} status
 * @param {Ship} ship
 */
function healthTable({ sensors, alerts, cycle, damage_age_s: damageAge, assessment }, ship) {
  const rows = [
    ["Program", `Keelwatch ${assessment.version}`],
    ["Ship data", assessment.data_checksum],
    ["Seal", fault(alerts, "data-changed") ?? ship.seal.words],
    ["Rules", [...ship.rules, ship.damage_rule].filter(Boolean).join(", ")],
    ["Cycles", `${cycle} since the start`],
    ["Damage cases", ship.damage_rule ? `${ageWords(damageAge)} old` : "none"],
    ...busRows(sensors),
    ["Log", fault(alerts, "log-fault") ?? "no fault"],
    ["Outputs", fault(alerts, "output-fault") ?? "no fault"],
  ];
  return table(["", ""], rows, 2);
}

/** @param {Gauge} gauge */
function gaugeRow(gauge) {
  return html(
    "tr",
    { "data-gauge": gauge.id },
    wordsCell(gauge.id),
    wordsCell(gauge.measures),
    gaugeState(gauge),
    cell(figure(gauge.value, gauge.unit)),
    cell(ageWords(gauge.age_s)),
    gaugeButtons(gauge),
  );
}

/** @param {Gauge[]} sensors */
function gaugeTable(sensors) {
  if (!sensors.length) return quiet("The ship has no gauges.");
  return table(["Gauge", "Measures", "State", "Reads", "Age", ""], sensors.map(gaugeRow), 3);
}

handleGaugeButtons("gauges", () => gauges);
onClick("test-sound", () => beep(3));
onClick("show-accounts", showAccounts);
onClick("show-audit", showAudit);
onTouch("restricted", "remove", acting(removeAccount));
onTouch("restricted", "add", acting(addAccount));

follow((status, ship) => {
  gauges = status.sensors;
  show("health", healthTable(status, ship));
  show("left-out", leftOut(status.assessment, ship.damage_calculation));
  show("gauges", gaugeTable(gauges));
});
