// Three short tones for an alarm, repeated; two for a warning. A browser may hold sound back until it is touched.
import { byId } from "./dom.js";

const PATTERNS = { alarm: [3, 7000], warning: [2, 15_000] };
const audio = new AudioContext();
let last = { priority: null, at: -Infinity };

export function beep(count) {
  for (let i = 0; i < count; i += 1) {
    const tone = new OscillatorNode(audio, { frequency: 880 });
    tone.connect(audio.destination);
    tone.start(audio.currentTime + 0.35 * i);
    tone.stop(audio.currentTime + 0.35 * i + 0.2);
  }
}

export function sound(priority) {
  byId("sound").hidden = audio.state === "running";
  const [count, everyMs] = PATTERNS[priority] ?? [0, Infinity];
  if (audio.state !== "running" || (priority === last.priority && performance.now() - last.at < everyMs)) return;
  last = { priority, at: performance.now() };
  beep(count);
}

addEventListener("click", () => audio.resume());
