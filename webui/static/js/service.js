// Follows the service, and withdraws the whole page as soon as it stops answering.
import { byId } from "./dom.js";
import { timeWords } from "./words.js";

const POLL_MS = 500;
const LOST_MS = 2500;
const VERDICTS = { pass: "✓ PASS", fail: "✕ FAIL", unknown: "? UNKNOWN" };

export async function request(path, options = {}) {
  const response = await fetch(`/api/v1/${path}`, { signal: AbortSignal.timeout(LOST_MS), ...options });
  const body = await response.json();
  if (!response.ok) throw new Error(body.error);
  return body;
}

export const post = (path) => request(path, { method: "POST" });

function banner(kind, word, reasons) {
  document.body.classList.toggle("lost", kind === "lost");
  byId("verdict").className = kind;
  for (const [id, text] of [["verdict-word", word], ["verdict-reasons", reasons]]) {
    if (byId(id).textContent !== text) byId(id).textContent = text;
  }
}

function showHeader({ verdict, assessment, time }) {
  const inHarbour = assessment.state === "harbour";
  const met = assessment.criteria.some((each) => !each.decides)
    ? "In harbour: GM and the loading limits are met. The sea criteria are shown only."
    : "Every criterion and loading limit is met.";
  banner(verdict, VERDICTS[verdict], assessment.reasons.join(" ") || met);
  byId("condition").textContent = `${assessment.condition} · ${inHarbour ? "in harbour" : "at sea"}`;
  byId("clock").textContent = `${time.slice(0, 10)} ${timeWords(time)}`;
}

// Calls render(status, ship) on every answer. A render that throws counts as no answer.
export function follow(render) {
  let ship = null;
  let heardAt = performance.now();
  let lastTime = null;

  async function poll() {
    try {
      ship ??= await request("ship");
      const status = await request("status");
      render(status, ship);
      showHeader(status);
      [heardAt, lastTime] = [performance.now(), status.time];
    } catch (error) {
      ship = null; // The service may come back with another ship.
      if (!["TimeoutError", "AbortError"].includes(error.name) && !/fetch|load/i.test(error.message)) console.error(error);
    }
    setTimeout(poll, POLL_MS);
  }

  setInterval(() => {
    if (performance.now() - heardAt < LOST_MS) return;
    const since = lastTime ? ` since ${timeWords(lastTime)}` : "";
    banner("lost", "? NO CONTACT", `The panel has had no answer from the service${since}. Stability is not known.`);
  }, 200);
  poll();
}
