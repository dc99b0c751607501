/* A small analysis with a choice of its own. `components/panels/pane.py` lays it out. */
/** @import { Figure, View } from "../state/types.js" */
import { around, byId } from "../page/dom.mjs";
import { neighbour, pointOf } from "../state/view.mjs";
import { elbowChart } from "./elbow.mjs";
import { showPairs, showZoneTimes } from "./figures.mjs";
import { timelineChart } from "./timeline.mjs";

/**
 * @typedef {object} Subject
 * @property {string} title
 * @property {View} view
 * @property {number | null} [count]
 * @property {Figure} [frame]
 * @property {number} [penalty]
 * @property {(count: number) => void} [onChoose] Replaces the pane's own answer to a click or a step.
 */

/** @typedef {{show: (subject: Subject) => void, step: (direction: number) => void}} Pane */

/**
 * @param {string} id
 * @returns {Pane}
 */
export function paneChart(id) {
  /** @type {Subject | undefined} */
  let shown;
  const showTimeline = timelineChart(byId(`${id}-timeline`));
  const showElbow = elbowChart(byId(`${id}-elbow`), id, choose);

  /** @param {Subject} subject */
  function show(subject) {
    shown = subject;
    const { title, view, count, frame = view.top_panel, penalty } = subject;
    const point = pointOf(view, count);
    byId(`${id}-title`).textContent = title;
    showPairs(byId(`${id}-figures`), view.figures);
    showZoneTimes(byId(`${id}-zones`), view, point);
    showTimeline({ view, point, frame });
    showElbow(view, point, penalty);
  }

  /** @param {number} count */
  function choose(count) {
    if (shown?.onChoose) shown.onChoose(count);
    else if (shown) show({ ...shown, count });
  }

  /** @param {number} direction */
  function step(direction) {
    const next = shown && neighbour(shown.view, pointOf(shown.view, shown.count), direction);
    if (next) choose(next.count);
  }

  byId(id).addEventListener("click", (event) => {
    const button = around(event, "[data-action=pane-step]");
    if (button) step(Number(button.dataset.value));
  });
  return { show, step };
}
