// The fields of one step. They are built once and then left alone, so that typing is never disturbed.
import { ask, labelled } from "../dialogs.js";
import { byId, html, options, table } from "../dom.js";
import { send } from "../login.js";
import { holdsSomething } from "../tank-bars.js";
import { change, step } from "./draft.js";

const MEASURES = { percent: ["Filling %", 1], volume_m3: ["Volume m³", 1], mass_t: ["Mass t", 1], sounding_m: ["Sounding m", 3], ullage_m: ["Ullage m", 3] };
const WEIGHT = { mass_t: "Mass t", lcg_m: "LCG m", tcg_m: "TCG m, port +", vcg_m: "VCG m", fsm_tm: "FSM t·m", aft_m: "Aft end m", fore_m: "Fore end m" };
const LIFT = { hook_load_t: "Hook load t", slew_deg: "Slew °, starboard +", outreach_m: "Outreach m", load_area_m2: "Load's wind area m²" };
const OPERATING_LIMITS = {
  wave_height_m: "Wave height m", wind_speed_m_s: "Wind speed m/s", duration_h: "Duration h", speed_kn: "Ship's speed kn",
};
// A reason names the key to add, so a field shows its key beside its words.
const keyed = ([key, words]) => [words, " ", html("code", {}, key), " "];
const plain = (...words) => words.map((word) => [word, word || "–"]);
const WEIGHT_HEADER = ["Name", ...Object.entries({ ...WEIGHT, top_m: "Top m", enclosed: "Enclosed" }).map(keyed), ""];
const WIND_HINT = "For a weight in the wind give both ends, and its top above the baseline. "
  + "Tick Enclosed for one inside the hull or a deckhouse.";
let edited, rebuild;

// What cannot be read as a number is sent as it is, for the service to refuse by name.
function valueOf(input) {
  if (input.type !== "number") return input.value || undefined;
  if (input.validity.badInput) return "not a number";
  return input.value === "" ? undefined : Number(input.value);
}

// `owner` gives the object that holds the key, and makes it if need be.
function field(tag, attributes, owner, key, children = [], before = () => {}) {
  const input = ({ target }) => {
    change(() => {
      before(target);
      owner()[key] = valueOf(target);
    }, target);
    edited();
  };
  return html(tag, { ...attributes, name: key, input }, children);
}

const numberField = (label, value, owner, key, before, more = {}) =>
  field("input", { type: "number", step: "any", "aria-label": label, value, ...more }, owner, key, [], before);
const choice = (label, pairs, value, owner, key) => field("select", { "aria-label": label }, owner, key, options(pairs, value));

function found(list, key, id, blank) {
  step()[list] ??= [];
  return step()[list].find((each) => each[key] === id) ?? step()[list][step()[list].push({ [key]: id, ...blank }) - 1];
}

function tankRow(space, hasGrain) {
  const now = step().fillings?.find((each) => each.space === space.id) ?? { percent: 0 };
  const filling = () => found("fillings", "space", space.id, { percent: 0 });
  const governs = (input) => {
    for (const key of Object.keys(MEASURES)) delete filling()[key];
    for (const other of input.closest("tr").querySelectorAll("[data-measure]")) other.classList.toggle("derived", other !== input);
  };
  const isBulk = now.stowage_factor_m3_t !== undefined || (space.kind === "hold" && !now.density_t_m3);
  const key = isBulk ? "stowage_factor_m3_t" : now.density_15c_t_m3 ? "density_15c_t_m3" : "density_t_m3";
  return html("tr", { "data-space": space.id }, html("td", { class: "words" }, space.id),
    Object.entries(MEASURES).map(([measure, [label]]) => html("td", {},
      numberField(`${space.id} ${label}`, now[measure], filling, measure, governs, { "data-measure": measure, class: now[measure] === undefined ? "derived" : null }))),
    html("td", {}, numberField(`${space.id} ${isBulk ? "stowage factor" : "density"}`, now[key], filling, key, undefined, { "data-density": isBulk ? null : "" })),
    html("td", { class: "words" }, isBulk ? "m³/t " : "t/m³ ",
      now.density_15c_t_m3 && ["at 15 °C; °C now ", numberField(`${space.id} temperature`, now.temperature_c, filling, "temperature_c")],
      isBulk && hasGrain && choice(`${space.id} grain`, [["", "not grain"], ...plain("filled", "untrimmed", "partly-filled", "secured")], now.grain, filling, "grain")));
}

function restructure(edit) {
  change(edit);
  rebuild();
}

// A weight has a side view, or a top, or is enclosed: giving one withdraws the others.
function windCells(weight, i) {
  const owner = () => step().weights[i];
  if (weight.profile_m) {
    const click = () => restructure(() => delete owner().profile_m);
    const remove = html("button", { type: "button", "aria-label": `Remove the side view of weight ${i + 1}`, click }, "profile_m ✕");
    return [html("td", { colspan: 2 }, remove)];
  }
  const enclose = () => {
    change(() => Object.assign(owner(), { top_m: undefined, enclosed: enclosed.checked || undefined }));
    top.value = "";
    edited();
  };
  const expose = () => {
    enclosed.checked = false;
    delete owner().enclosed;
  };
  const top = numberField(`Weight ${i + 1} Top m`, weight.top_m, owner, "top_m", expose);
  const enclosed = html("input", {
    type: "checkbox", name: "enclosed", "aria-label": `Weight ${i + 1} Enclosed`, checked: weight.enclosed ? "" : null, change: enclose,
  });
  return [top, enclosed];
}

function weightRow(weight, i) {
  const owner = () => step().weights[i];
  return [
    field("input", { value: weight.name, "aria-label": `Weight ${i + 1} name` }, owner, "name"),
    ...Object.entries(WEIGHT).map(([key, label]) => numberField(`Weight ${i + 1} ${label}`, weight[key], owner, key)),
    ...windCells(weight, i),
    html("button", { type: "button", "aria-label": `Remove weight ${i + 1}`, click: () => restructure(() => step().weights.splice(i, 1)) }, "✕"),
  ];
}

const addWeights = (weights) => restructure(() => { step().weights = [...(step().weights ?? []), ...weights]; });

const paste = () => ask("Paste a weight list", [
  html("p", {}, "Copy the cells from a spreadsheet: name, mass t, LCG m, TCG m, VCG m, and FSM t·m if wanted. With a header row the order is free."),
  html("p", {}, "A header row may also name the columns Aft m, Fore m, Top m and Enclosed (yes or no)."),
  html("textarea", { name: "text", "aria-label": "Weight list", required: "" }),
], "Add these weights", async (form) => addWeights((await send("POST", "plans/weights", { text: form.get("text") })).weights));

function operatingLimits(now, lifting) {
  const figureField = ([key, words]) => labelled(keyed([key, words]), numberField(words, now[key], lifting, key));
  const traffic = field("input", { value: now.traffic, "aria-label": "Traffic", maxlength: 200 }, lifting, "traffic");
  return html("p", { class: "row" },
    Object.entries(OPERATING_LIMITS).map(figureField), labelled(keyed(["traffic", "Traffic"]), traffic));
}

function cranes(ship) {
  const lifting = () => (step().lifting ??= {});
  const now = step().lifting ?? {};
  const counterBallast = ({ target }) => { change(() => { lifting().counter_ballast = target.checked; }); edited(); };
  return [html("h2", {}, "Cranes"), table(["", ...Object.entries(LIFT).map(keyed)], ship.cranes.map((crane) => {
    const stowed = { hook_load_t: 0, slew_deg: crane.stowed_slew_deg, outreach_m: crane.stowed_outreach_m ?? crane.boom_length_m };
    const lift = step().lifts?.find((each) => each.crane === crane.id) ?? stowed;
    return [crane.id, ...Object.entries(LIFT).map(([key, label]) => numberField(`${crane.id} ${label}`, lift[key], () => found("lifts", "crane", crane.id, stowed), key))];
  })), html("p", { class: "row" },
    labelled("Waters ", choice("Waters", plain("exposed", "sheltered"), now.waters, lifting, "waters")),
    labelled("Method ", choice("Method", plain("unrestricted", "limited", "alternative"), now.method, lifting, "method")),
    html("label", {}, html("input", { type: "checkbox", checked: now.counter_ballast ? "" : null, change: counterBallast }), "Counter-ballast")),
  operatingLimits(now, lifting)];
}

export function buildEditor(ship, onEdit, onRestructure) {
  [edited, rebuild] = [onEdit, onRestructure];
  const now = step();
  const spaces = ship.spaces.filter((space) => holdsSomething(space) || now.fillings?.some((each) => each.space === space.id));
  const whole = (label, key, placeholder) => labelled(`${label} `, numberField(label, now[key], step, key, undefined, { placeholder }));
  const others = ["timber", "rolling_test", "flooded"].filter((key) => now[key] && now[key].length !== 0);
  byId("editor").replaceChildren(html("div", {},
    html("p", { class: "row" },
      labelled("Condition ", field("input", { value: now.name, "aria-label": "Name of the condition" }, step, "name")),
      choice("State", [["sea", "At sea"], ["harbour", "In harbour"]], now.state, step, "state"),
      labelled("Load line ", choice("Load line", plain("summer", "tropical", "winter", "winter-north-atlantic"), now.load_line, step, "load_line")),
      whole("Water t/m³", "sea_density_t_m3", "1.025"), whole("Icing, share", "icing", "0"), whole("Most air draught m", "max_air_draught_m"),
      ship.carries_passengers && whole("Passengers", "passengers")),
    others.map((key) => html("p", { class: "row" }, `Also in this condition: ${key.replace("_", " ")} ${JSON.stringify(now[key])}`,
      html("button", { type: "button", click: () => restructure(() => delete step()[key]) }, "Remove"))),
    ship.cranes.length > 0 && cranes(ship),
    spaces.length > 0 && [html("h2", {}, "Tanks and holds. Type in any column: that figure then governs."),
      html("div", { class: "scrolls" }, table(["", ...Object.values(MEASURES).map(([label]) => label), "Density or stowage", ""],
        spaces.map((space) => tankRow(space, ship.rules.includes("grain-code")))))],
    html("h2", {}, "Weights and cargo"),
    html("div", { class: "scrolls" }, table(WEIGHT_HEADER, (now.weights ?? []).map(weightRow))),
    html("p", { class: "quiet" }, WIND_HINT),
    html("p", { class: "row" },
      html("button", { type: "button", click: () => addWeights([{ name: "New weight", mass_t: 0, lcg_m: ship.lpp_m / 2, vcg_m: ship.depth_m }]) }, "Add a weight"),
      html("button", { type: "button", click: paste }, "Paste a list…"))));
}

// Fills in the measures that do not govern.
export function showDerived(assessment) {
  const rows = new Map(assessment.spaces.map((row) => [row.id, row]));
  for (const line of byId("editor").querySelectorAll("tr[data-space]")) {
    const row = rows.get(line.dataset.space) ?? { percent: 0, volume_m3: 0, mass_t: 0 };
    for (const input of line.querySelectorAll("input.derived")) {
      if (input !== document.activeElement) input.value = row[input.dataset.measure]?.toFixed(MEASURES[input.dataset.measure][1]) ?? "";
    }
    line.querySelector("[data-density]")?.setAttribute("placeholder", row.density_t_m3?.toFixed(3) ?? "");
  }
}
