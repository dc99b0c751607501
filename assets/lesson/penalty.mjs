/* The penalty picks a point on the current run's elbow. */
/** @import { Point } from "../state/server.js" */
/** @import { View } from "../state/types.js" */
import { paneChart } from "../charts/pane.mjs";
import { onField, setField } from "../page/controls.mjs";
import { byId } from "../page/dom.mjs";
import { current } from "../state/current.mjs";
import { neighbour, pointOf } from "../state/view.mjs";

const SLIDER_STEPS = 1000;

/** The slider's ends lie a little beyond the path's first and last change of segmentation. @param {View} view */
function penaltyScale({ path }) {
  const turns = path.map((point) => point.min_penalty).filter((penalty) => penalty > 0);
  const [high, low] = [(turns[0] ?? 1) * 1.3, (turns.at(-1) ?? 1) / (path.at(-1)?.min_penalty ? 1 : 1.3)];
  return {
    high,
    low,
    penalty: (/** @type {number} */ place) => high * (low / high) ** (place / SLIDER_STEPS),
    place: (/** @type {number} */ penalty) =>
      Math.round((SLIDER_STEPS * Math.log(high / penalty)) / Math.log(high / low)),
  };
}

/** @returns {import("./steps.mjs").Step} */
export function start() {
  const pane = paneChart("penalty-pane");

  /** @param {View} view @param {Point} point @param {number} penalty */
  function draw(view, { count, detail }, penalty) {
    const figure = Number(penalty.toPrecision(3)).toLocaleString("en-GB");
    byId("penalty-reading").textContent =
      `Penalty ${figure}: ${count} change${count === 1 ? "" : "s"}. ${detail}`;
    pane.show({ title: view.name, view, count, penalty, onChoose: place });
  }

  /** Put the slider amid the penalties for which this segmentation is the best. @param {number | null} [count] */
  function place(count) {
    const view = current()?.view;
    if (!view) return;
    const [point, scale] = [pointOf(view, count), penaltyScale(view)];
    const upper =
      neighbour(view, point, -1)?.min_penalty ?? Math.min(scale.high, point.max_penalty ?? Infinity);
    const penalty = Math.sqrt(Math.max(point.min_penalty, scale.low) * upper);
    setField("penalty-at", scale.place(penalty));
    draw(view, point, penalty);
  }

  onField("penalty-at", (at) => {
    const view = current()?.view;
    if (!view) return;
    const penalty = Math.min(penaltyScale(view).penalty(at), view.path[0].max_penalty ?? Infinity);
    draw(
      view,
      view.path.find((point) => point.min_penalty <= penalty) ?? view.path[view.path.length - 1],
      penalty,
    );
  });
  return { show: () => place(current()?.document.chosen), step: pane.step };
}
