import { gaugeButtons, gaugeState, handleGaugeButtons } from "../by-hand.js";
import { acting, ask, labelled, onClick } from "../dialogs.js";
import { html, onTouch, options, show, table } from "../dom.js";
import { beep } from "../horn.js";
import { send } from "../login.js";
import { leftOut } from "../scope.js";
import { follow } from "../service.js";
import { ageWords, dateWords, figure } from "../words.js";

let gauges = [];

async function showAccounts() {
  const accounts = await send("GET", "accounts");
  show("restricted",
    table(["Name", "Role", ""], accounts.map(({ name, role }) => [name, role, html("button", { type: "button", "data-remove": name }, "Remove")]), 2),
    html("p", { class: "row" }, html("button", { type: "button", "data-add": "" }, "Add or change an account…")));
}

handleGaugeButtons("gauges", () => gauges);
onClick("test-sound", () => beep(3));
onClick("show-accounts", showAccounts);
onClick("show-audit", async () => show("restricted", table(["Time", "Who", "Deed"],
  (await send("GET", "history/audit")).map((row) => [dateWords(row.time), row.who, `${row.deed} ${row.detail}`]), 3)));
onTouch("restricted", "remove", acting(async (name) => {
  if (await ask(`Remove ${name}?`, [], "Remove", () => send("DELETE", "accounts", { name }))) await showAccounts();
}));
onTouch("restricted", "add", acting(async () => {
  const fields = [
    labelled("Name", html("input", { name: "name", required: "" })),
    labelled("Role", html("select", { name: "role" }, options([["officer", "officer"], ["administrator", "administrator"]]))),
    labelled("Password", html("input", { name: "password", type: "password", autocomplete: "new-password", required: "" })),
  ];
  if (await ask("Account", fields, "Save", (form) => send("PUT", "accounts", Object.fromEntries(form)))) await showAccounts();
}));

follow(({ sensors, alerts, cycle, damage_age_s: damageAge, assessment }, ship) => {
  gauges = sensors;
  const fault = (code, sound) => {
    const words = alerts.filter((alert) => alert.code === code && alert.state !== "U").map((alert) => alert.description);
    return words.length ? html("td", { class: "words unknown" }, `? ${words.join(" ")}`) : sound;
  };
  const buses = [...Map.groupBy(sensors, (gauge) => gauge.bus)].map(([bus, own]) =>
    [`Bus ${bus}`, `${own.filter((gauge) => gauge.value !== null).length} of ${own.length} gauges read`]);
  show("health", table(["", ""], [
    ["Program", `Keelwatch ${assessment.version}`], ["Ship data", assessment.data_checksum], ["Seal", fault("data-changed", ship.seal.words)],
    ["Rules", [...ship.rules, ship.damage_rule].filter(Boolean).join(", ")], ["Cycles", `${cycle} since the start`],
    ["Damage cases", ship.damage_rule ? `${ageWords(damageAge)} old` : "none"], ...buses,
    ["Log", fault("log-fault", "no fault")], ["Outputs", fault("output-fault", "no fault")],
  ], 2));
  show("left-out", leftOut(assessment, ship.damage_calculation));
  show("gauges", sensors.length ? table(["Gauge", "Measures", "State", "Reads", "Age", ""], sensors.map((gauge) =>
    html("tr", { "data-gauge": gauge.id },
      html("td", { class: "words" }, gauge.id), html("td", { class: "words" }, gauge.measures), gaugeState(gauge),
      html("td", {}, figure(gauge.value, gauge.unit)), html("td", {}, ageWords(gauge.age_s)), gaugeButtons(gauge))), 3)
    : html("p", { class: "quiet" }, "The ship has no gauges."));
});
