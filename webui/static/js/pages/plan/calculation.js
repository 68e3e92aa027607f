// Works out the step that is shown whenever typing pauses.
/** @import { PlanAssessment } from "../../shared/api-types.js" */
import { send } from "../../service/login.js";
import { step } from "./draft.js";

const TYPING_MS = 150;

/**
 * An answer to an earlier edition of the plan is never passed on as the present one's.
 * @param {(found: PlanAssessment) => void} onResult
 * @param {(error: unknown) => void} onRefusal
 * @returns {() => void} To be called after each edit.
 */
export function calculator(onResult, onRefusal) {
  let edition = 0;
  let timer = 0;
  const isUnderWay = { quick: false, full: false, margin: false };

  /** @param {"quick" | "full" | "margin"} depth Of each there is one request at a time. */
  async function calculate(depth) {
    if (isUnderWay[depth]) return;
    isUnderWay[depth] = true;
    const [asked, quick] = [edition, depth === "quick"];
    const data = { condition: step(), quick, damage_margin: depth === "margin" };
    /** @type {Promise<PlanAssessment>} */
    const request = send("POST", "plans/assess", data);
    const [answer] = await Promise.allSettled([request]);
    isUnderWay[depth] = false;
    if (asked !== edition) {
      calculate(depth);
    } else if (answer.status === "rejected") {
      onRefusal(answer.reason);
    } else {
      onResult(answer.value);
      // The damage cases follow, and then their KG margin. Neither holds up the quick figures.
      if (quick && answer.value.damage_pending)
        timer = setTimeout(() => calculate("full"), TYPING_MS);
      if (depth === "full") timer = setTimeout(() => calculate("margin"), 4 * TYPING_MS);
    }
  }

  return () => {
    edition += 1;
    clearTimeout(timer);
    timer = setTimeout(() => calculate("quick"), TYPING_MS);
  };
}
