// Three short tones for an alarm, repeated, and two for a warning.
/** @import { Priority } from "../shared/api-types.js" */
import { byId } from "../shared/dom.js";

const SILENCE = { count: 0, everyMs: Infinity };
const PATTERNS = {
  alarm: { count: 3, everyMs: 7000 },
  warning: { count: 2, everyMs: 15_000 },
  caution: SILENCE,
};
const audio = new AudioContext();

/** @type {{ priority?: Priority, at: number }} */
let last = { at: -Infinity };

/** @param {number} count */
export function beep(count) {
  for (let i = 0; i < count; i += 1) {
    const tone = new OscillatorNode(audio, { frequency: 880 });
    tone.connect(audio.destination);
    tone.start(audio.currentTime + 0.35 * i);
    tone.stop(audio.currentTime + 0.35 * i + 0.2);
  }
}

/** @param {Priority | undefined} priority */
export function sound(priority) {
  const isAllowed = audio.state === "running";
  byId("sound").hidden = isAllowed;
  const { count, everyMs } = priority ? PATTERNS[priority] : SILENCE;
  const isTooSoon = priority === last.priority && performance.now() - last.at < everyMs;
  if (!isAllowed || isTooSoon) return;
  last = { priority, at: performance.now() };
  beep(count);
}

// A browser may hold sound back until the page is touched.
addEventListener("click", () => audio.resume());
