// A row of fields for each crane, and the limits of the lifting operation.
/** @import { Crane, LiftKeys, LiftingKeys, Ship } from "../../shared/api-types.js" */
import { html } from "../../shared/dom.js";
import { controlRow, labelled, table, tickBox } from "../../shared/elements.js";
import { keysOf } from "../../shared/lists.js";
import { step } from "./draft.js";
import {
  asSpelt,
  choiceField,
  edit,
  foundOrAdded,
  keyed,
  numberField,
  textField,
} from "./fields.js";

const LIFT = {
  hook_load_t: "Hook load t",
  slew_deg: "Slew °, starboard +",
  outreach_m: "Outreach m",
  load_area_m2: "Load's wind area m²",
};
const OPERATING_LIMITS = {
  wave_height_m: "Wave height m",
  wind_speed_m_s: "Wind speed m/s",
  duration_h: "Duration h",
  speed_kn: "Ship's speed kn",
};
const WATERS = asSpelt("exposed", "sheltered");
const METHODS = asSpelt("unrestricted", "limited", "alternative");

const lifting = () => (step().lifting ??= {});

/**
 * @param {Crane} crane
 * @returns {LiftKeys}
 */
function stowed(crane) {
  const outreach = crane.stowed_outreach_m ?? crane.boom_length_m;
  return { crane: crane.id, hook_load_t: 0, slew_deg: crane.stowed_slew_deg, outreach_m: outreach };
}

/** @param {Crane} crane */
function craneRow(crane) {
  /** @param {LiftKeys} lift */
  const isOwn = (lift) => lift.crane === crane.id;
  const now = step().lifts?.find(isOwn) ?? stowed(crane);
  const owner = () => foundOrAdded((step().lifts ??= []), isOwn, stowed(crane));
  const fields = keysOf(LIFT).map((key) =>
    numberField({ label: `${crane.id} ${LIFT[key]}`, owner, key }, now[key], {
      "data-crane": crane.id,
    }),
  );
  return [crane.id, ...fields];
}

/** @param {LiftingKeys} now */
function methodFields(now) {
  const owner = lifting;
  const waters = choiceField({ label: "Waters", owner, key: "waters" }, now.waters, WATERS);
  const method = choiceField({ label: "Method", owner, key: "method" }, now.method, METHODS);
  const ballast = tickBox({}, now.counter_ballast);
  ballast.addEventListener("change", () => edit(() => (owner().counter_ballast = ballast.checked)));
  return controlRow(
    labelled("Waters ", waters),
    labelled("Method ", method),
    labelled(ballast, "Counter-ballast"),
  );
}

/** @param {LiftingKeys} now */
function operatingLimitFields(now) {
  const owner = lifting;
  const figures = keysOf(OPERATING_LIMITS).map((key) => {
    const label = OPERATING_LIMITS[key];
    return labelled(keyed([key, label]), numberField({ label, owner, key }, now[key]));
  });
  const traffic = textField({ label: "Traffic", owner, key: "traffic" }, now.traffic, {
    maxlength: 200,
  });
  return controlRow(figures, labelled(keyed(["traffic", "Traffic"]), traffic));
}

/** @param {Ship} ship */
export function craneFields(ship) {
  if (!ship.cranes.length) return null;
  const now = step().lifting ?? {};
  return [
    html("h2", {}, "Cranes"),
    table(["", ...Object.entries(LIFT).map(keyed)], ship.cranes.map(craneRow)),
    methodFields(now),
    operatingLimitFields(now),
  ];
}
