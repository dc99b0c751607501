/* The card that holds the timeline, with its zoom and the line that explains it. */
/** @import { Scene, Shown } from "../charts/timeline.mjs" */
import { showStepper } from "../charts/elbow.mjs";
import { timelineChart } from "../charts/timeline.mjs";
import { onAction } from "../page/controls.mjs";
import { byId } from "../page/dom.mjs";
import { watchCurrent, zoomTo } from "../state/current.mjs";
import { state, watch } from "../state/store.mjs";
import { pointOf } from "../state/view.mjs";

/**
 * @param {Shown} shown
 * @param {boolean} chosenForUser Whether it was npcp that chose the signal.
 * @param {boolean} correctable
 */
function explanation({ view, pinned, laps }, chosenForUser, correctable) {
  const touch = matchMedia("(pointer: coarse)").matches;
  const byEffort = chosenForUser && view.signal === "effort";
  const keys = [
    view.fixed.length && "Lines with a dot were put there by hand.",
    pinned && "Dashed lines: the pinned segmentation.",
    laps && view.laps.length && "Dotted lines: recorded laps.",
    view.joins.length &&
      (new Set(view.sports).size > 1
        ? `Heavy lines part the legs: ${view.sports.join(", ")}.`
        : "Heavy lines mark where the recording was started again."),
  ].filter(Boolean);
  const how = [
    correctable && !state.presenting && `${touch ? "Tap" : "Click"} a segment to correct it.`,
    !touch && "Drag to zoom.",
    !byEffort && `The line across a segment is its ${view.levels}.`,
  ];
  return [byEffort && "Intervals, so segmented by effort.", ...(keys.length ? keys : how)]
    .filter(Boolean)
    .join(" ");
}

/** @param {(element: HTMLElement) => (scene: Scene) => void} [addGrips] Without them the timeline is only to look at. */
export function start(addGrips) {
  /** @type {Scene | undefined} */
  let scene;
  const drawOver = () => scene && drawGrips?.(scene);
  const show = timelineChart(byId("timeline"), zoomTo, (drawn) => {
    scene = drawn;
    drawOver();
  });
  const drawGrips = addGrips?.(byId("timeline"));
  // After a refusal a grip goes back to its boundary.
  watch(() => [state.picked, state.failures], drawOver);

  watchCurrent(
    ({ view, document: { pinned, display } }, point) => [
      view,
      point,
      pinned,
      display.laps,
      state.zoom,
      state.presenting,
    ],
    ({ view, document: { display, method, pinned } }, point) => {
      const compared = pinned != null && pinned !== point.count ? pointOf(view, pinned) : null;
      const shown = {
        view,
        point,
        frame: view.timeline,
        zoom: state.zoom,
        pinned: compared,
        laps: display.laps,
      };
      byId("timeline-note").textContent = explanation(shown, method.by === "auto", Boolean(drawGrips));
      byId("unzoom").hidden = !state.zoom;
      showStepper("timeline", view, point);
      show(shown);
    },
  );
  onAction("unzoom", () => zoomTo(null));
}
