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
  const isUnderWay = { quick: false, full: false };

  /** @param {"quick" | "full"} depth Of each there is one request at a time. */
  async function calculate(depth) {
    if (isUnderWay[depth]) return;
    isUnderWay[depth] = true;
    const [asked, quick] = [edition, depth === "quick"];
    /** @type {Promise<PlanAssessment>} */
    const request = send("POST", "plans/assess", { condition: step(), quick });
    const [answer] = await Promise.allSettled([request]);
    isUnderWay[depth] = false;
    if (asked !== edition) {
      calculate(depth);
    } else if (answer.status === "rejected") {
      onRefusal(answer.reason);
    } else {
      onResult(answer.value);
      // The damage cases follow after a longer pause, and never hold up the quick figures.
      if (quick && answer.value.damage_pending)
        timer = setTimeout(() => calculate("full"), 4 * TYPING_MS);
    }
  }

  return () => {
    edition += 1;
    clearTimeout(timer);
    timer = setTimeout(() => calculate("quick"), TYPING_MS);
  };
}
