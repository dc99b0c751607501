/* The card on which a segmentation is chosen: the elbow, Fewer and More, and the typed number of changes. */
/** @import { Point } from "../requests/server.js" */
/** @import { Drawn } from "../state/types.js" */
import { changesInWords, elbowChart } from "../charts/elbow.mjs";
import { enable, onAction } from "../page/controls.mjs";
import { byId } from "../page/dom.mjs";
import { ARROWS, onKey } from "../page/keys.mjs";
import { choose, chosenPoint, current, stepAlongElbow, watchCurrent } from "../state/current.mjs";
import { state } from "../state/store.mjs";

/** The input for the number of changes. */
const countField = () => byId("elbow-count", HTMLInputElement);

/**
 * Show the chosen number of changes, and disable Fewer or More at the end of the range.
 * @param {Drawn} entry
 * @param {Point} point
 * @param {boolean} hasServer Without one, only the counts that the view holds can be shown.
 */
function drawCount({ view }, point, hasServer) {
  const [fewest, most] = hasServer ? [view.fewest, view.most] : [view.path[0].count, view.path.at(-1)?.count];
  countField().value = String(point.count);
  byId("elbow-unit").textContent = point.count === 1 ? "change" : "changes";
  byId("elbow-status").textContent = changesInWords(point.count);
  enable(byId("elbow-fewer"), point.count !== fewest);
  enable(byId("elbow-more"), point.count !== most);
}

/** Draw the elbow's caption and legend. @param {Drawn} entry */
function drawWords({ view }) {
  const { meta, shapes } = view.elbow.layout;
  byId("elbow-caption").textContent = meta.caption;
  byId("bend-key").hidden = !shapes.some((/** @type {{name?: string}} */ { name }) => name === "bend");
}

/**
 * Show the segmentation with the typed number of changes. If there is none, the number goes back.
 * @param {boolean} hasServer
 */
async function chooseTyped(hasServer) {
  const { value } = countField();
  const counts = current()?.view.path.map(({ count }) => count) ?? [];
  // An exported page holds only some counts, and shows the nearest of them.
  const [nearest] = counts.toSorted(
    (one, other) => Math.abs(one - Number(value)) - Math.abs(other - Number(value)),
  );
  if (/^\d+$/.test(value)) await choose(hasServer ? Number(value) : nearest);
  const entry = current();
  if (entry && countField().value === value) countField().value = String(chosenPoint(entry).count);
}

/**
 * Start the elbow card: its chart, buttons, typed count and arrow keys.
 * @param {boolean} [hasServer] An exported page has none.
 */
export function start(hasServer = false) {
  const show = elbowChart(byId("elbow"), choose);
  watchCurrent(({ view }) => [view], drawWords);
  watchCurrent(
    (_, point) => [point],
    (entry, point) => {
      drawCount(entry, point, hasServer);
      show(entry.view, point);
    },
  );
  countField().addEventListener("change", () => chooseTyped(hasServer));
  countField().addEventListener("focus", () => countField().select());
  onAction("step", (direction) => stepAlongElbow(Number(direction)));
  onAction("suggest", () => choose(null));
  onKey(({ key }, typing) => {
    const direction = state.page === "analysis" && !typing && ARROWS[key];
    if (direction) stepAlongElbow(direction);
    return direction;
  });
}
