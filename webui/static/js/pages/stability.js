/** @import { Assessment, Criterion, LimitPoint } from "../shared/api-types.js" */
/** @import { LimitCurve } from "../views/limit-plot.js" */
import { follow } from "../frame/follow.js";
import { query, request } from "../service/api.js";
import { send } from "../service/login.js";
import { sendLongWork } from "../service/long-work.js";
import { onClick, showPrintout } from "../shared/dialogs.js";
import { byId, onTouch, show } from "../shared/dom.js";
import { Refusal } from "../shared/refusal.js";
import { isKnown } from "../shared/words.js";
import { criteriaTable } from "../views/criteria-table.js";
import { governingSide, gzPlot, signOf } from "../views/gz-plot.js";
import { limitPlot } from "../views/limit-plot.js";
import { mainFigures, notices } from "../views/main-figures.js";
import { HALF_PAGE } from "../views/plot.js";

const SIZE = { width: HALF_PAGE, height: 340 };
const SAME_TRIM_M = 0.15;
const RETRY_MS = 5000;
const RETRIMMED = "Her trim has changed. Add the curve again.";
const RANKS = { fail: 0, unknown: 1, pass: 2 };

/** @type {LimitCurve | null} */
let curve = null;
let isCurveAsked = false;
let chosenKey = "";

/** @param {Criterion} criterion */
const keyOf = (criterion) => `${criterion.rule} ${criterion.id}`;

/** @param {number} trim */
async function fetchCurve(trim) {
  if (isCurveAsked || (curve && Math.abs(trim - curve.trim) < SAME_TRIM_M)) return;
  isCurveAsked = true;
  try {
    /** @type {LimitPoint[]} */
    const points = await request(query("limits", { trim_m: trim }));
    if (curve?.points.some((at) => isKnown(at.damage_max_kg_m))) show("damage-curve", RETRIMMED);
    curve = { trim: points[0]?.trim_m ?? trim, points };
    isCurveAsked = false;
  } catch {
    setTimeout(() => (isCurveAsked = false), RETRY_MS);
  }
}

/** The curve with damage takes many seconds of the processor, so it waits to be asked for. */
async function addDamageCurve() {
  const asked = curve;
  if (!asked) throw new Refusal("Wait until the intact curve is shown.");
  const shown = { id: "damage-curve", words: "The damage cases", running: new AbortController() };
  byId("add-damage").hidden = true;
  try {
    const path = query("limits", { trim_m: asked.trim, damage: "" });
    /** @type {LimitPoint[] | null} */
    const points = await sendLongWork(shown, path);
    if (points) asked.points = points;
  } finally {
    show("damage-curve", asked !== curve && RETRIMMED);
    byId("add-damage").hidden = false;
  }
}

/** @param {Assessment} found */
function showCriteria(found) {
  const chosen = found.criteria.find((each) => keyOf(each) === chosenKey);
  const drawn = chosen ?? found.criteria.findLast((each) => each.areas.length);
  const sign = drawn?.side ? signOf(drawn.side) : governingSide(found);
  /** @param {Criterion} each */
  const touchable = (each) => ({
    "data-key": keyOf(each),
    class: `touchable ${each === drawn ? "chosen" : ""} ${each.decides ? "" : "shown-only"}`,
  });
  show("gz", gzPlot(found, drawn ? [drawn] : [], { sign, ...SIZE }));
  show("criteria", criteriaTable(found.criteria, touchable));
}

onTouch("criteria", "key", (key) => (chosenKey = key));
if (document.getElementById("add-damage")) onClick("add-damage", addDamageCurve);
onClick("print", async () => showPrintout(await send("POST", "printouts", {})));

/** @param {boolean} hasOtherData */
function forgetCurve(hasOtherData) {
  if (hasOtherData) curve = null;
}

follow(({ assessment: found }, ship) => {
  if (isKnown(found.trim_m) && isKnown(found.gm_m)) fetchCurve(found.trim_m);
  show("figures", mainFigures(ship, found));
  showCriteria(found);
  show("limit", limitPlot(found, curve, SIZE));
  show("limits", criteriaTable(found.limits.toSorted((a, b) => RANKS[a.status] - RANKS[b.status])));
  show("notices", notices(found));
}, forgetCurve);
