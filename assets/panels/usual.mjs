/* The line under the headline that says how this run compares with the athlete's earlier ones. While kept
   activities are being updated, it shows how many are left. */
/** @import { Outing } from "../requests/server.js" */
/** @import { Drawn } from "../state/types.js" */
import { loadPlotly } from "../charts/plotly.mjs";
import { historyOf, sessionKey } from "../library/history.mjs";
import { updateProgress } from "../library/summaries.mjs";
import { byId, fill, unbroken } from "../page/dom.mjs";
import { ask } from "../requests/server.mjs";
import { current, watchCurrent } from "../state/current.mjs";
import { same } from "../state/json.mjs";
import { oneAtATime } from "../state/queue.mjs";
import { state, watch } from "../state/store.mjs";

const NO_LINE = { text: "", is_unusual: false };

/**
 * The last request and its reply. Most changes to a listing, such as a click on the elbow, leave it the same.
 * @type {{request: object, line: typeof NO_LINE} | undefined}
 */
let answered;

/** Resolves once the timeline has been painted, so that the line never delays it. */
async function chartPainted() {
  await loadPlotly().catch(() => {});
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

/** The line of an activity, or undefined until the server has summarised it. @param {Drawn} entry */
async function lineFor(entry) {
  const sessions = await historyOf(entry);
  const progress = updateProgress();
  if (progress) return { ...NO_LINE, text: progress };
  if (!entry.demo && entry.listing?.stale) return;
  const measured = sessions.filter(({ summary }) => summary.start && summary.steady_state);
  const own = measured.find(({ key }) => key === sessionKey(entry));
  const others = measured.filter((each) => each !== own && !each.leftOut);
  if (!own || !others.length) return NO_LINE;
  const outings = [own, ...others].map(
    ({ summary: { start, steady_state } }) => /** @type {Outing} */ ({ start, steady_state }),
  );
  const { tells_drift } = entry.view.session;
  const request = { own: outings[0], others: outings.slice(1), tells_drift };
  if (same(request, answered?.request)) return answered?.line;
  const line = await ask("usual", request, "");
  if ("error" in line) return NO_LINE;
  answered = { request, line };
  return line;
}

/** Bring the line up to date with the activity on view. */
const renew = oneAtATime(async () => {
  await chartPainted();
  const entry = current();
  if (!entry || state.adding) return;
  const line = await lineFor(entry);
  if (!line || entry.id !== state.currentId) return;
  fill(byId("usual"), unbroken(line.text)).hidden = !line.text;
  byId("usual").classList.toggle("unusual", line.is_unusual);
});

/** Keep the line up to date. */
export function start() {
  // The line is emptied but keeps its height, so that the chart stays put from one run to the next.
  watch(
    () => [state.currentId],
    () => (byId("usual").textContent = ""),
  );
  watchCurrent((entry) => [entry.view, entry.listing, state.listings, !state.adding], renew);
}
