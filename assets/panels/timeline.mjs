/* The card that holds the timeline, with its zoom and the line that explains it. */
/** @import { Scene, Shown } from "../charts/timeline.mjs" */
/** @import { Measured } from "../requests/server.js" */
/** @import { Drawn } from "../state/types.js" */
import { timelineChart } from "../charts/timeline.mjs";
import { onAction } from "../page/controls.mjs";
import { byId, el, fill } from "../page/dom.mjs";
import { current, watchCurrent, zoomOn, zoomTo } from "../state/current.mjs";
import { same } from "../state/json.mjs";
import { state, watch } from "../state/store.mjs";
import { pinnedPoint, segmentsOf, timeAt } from "../state/view.mjs";

/** @typedef {(entry: Drawn, start: number, end: number, show: (figures: Measured) => void) => void} Measure */

/**
 * The key to the lines that are on the chart, or else how to use it.
 * @param {Shown} shown
 * @param {boolean} correctable
 */
function explanation({ view, point, pinned, laps, told }, correctable) {
  if (told?.expected.length) return "Dashed line: the heart rate that npcp expects there.";
  const isShaded = point.is_workout && point.work;
  const touch = matchMedia("(pointer: coarse)").matches;
  const keys = [
    view.plan.bands.length && "Green boxes: the plan’s targets.",
    view.fixed.length && "Lines with a dot were put there by hand.",
    pinned && "Dashed lines: the changes that you pinned.",
    laps && view.laps.length && "Dotted lines: your watch’s laps.",
    view.joins.length &&
      (new Set(view.sports).size > 1
        ? `Heavy lines separate the legs: ${view.sports.join(", ")}.`
        : "Heavy lines mark where the recording was started again."),
  ].filter(Boolean);
  const how = [
    correctable && !touch && !state.presenting && "Click a segment to correct it.",
    !touch && "Drag to zoom.",
    !isShaded && `The line across a segment is its ${view.levels === "fit" ? "trend" : "average"}.`,
  ];
  const shading = [
    isShaded && "Shaded: the repetitions.",
    segmentsOf(view, point).some(({ range }) => range) && "Grey bands: where a change may be.",
  ];
  return [...shading, ...(keys.length ? keys : how)].filter(Boolean).join(" ");
}

/** Show a stretch's main figures under the chart. @param {Drawn["view"]} view @param {Measured} stretch */
function showFigures(view, { start, end, cells }) {
  const figures = view.columns
    .map(({ key, title, basic }, place) => ({ key, title, basic, text: cells[place] }))
    .filter(({ key, basic, text }) => basic && key !== "start" && text !== "–")
    .map(({ title, text }) => el("span", {}, `${title} `, el("b", {}, text)));
  const span = `${timeAt(view, start)} to ${timeAt(view, Math.min(view.dates ? end - 1 : end, view.x.length - 1))}`;
  fill(byId("timeline-note"), el("span", { class: "zoomed" }, el("b", {}, span), figures));
}

/**
 * Show the figures of the zoom: those of the table's row that it came from, or else the server's.
 * @param {Drawn} entry
 * @param {Shown} shown
 * @param {Measure} [measure]
 */
function describeZoom(entry, { view, point, zoom }, measure) {
  if (!zoom) return;
  const rows = [point, view.splits, view.repetitions].flatMap((each) => (each ? segmentsOf(view, each) : []));
  const row = rows.find((each) => same(zoomOn(entry, each), zoom));
  if (row) return showFigures(view, row);
  measure?.(entry, zoom[0], zoom[1], (figures) => {
    if (current()?.view === view && same(state.zoom, [figures.start, figures.end]))
      showFigures(view, figures);
  });
}

/**
 * Mount the timeline, and keep it drawn for the current segmentation and zoom.
 * @param {(element: HTMLElement) => (scene: Scene) => void} [addGrips] Without them the timeline cannot be corrected.
 * @param {Measure} [measure] Without it only a zoom to a row of the table has figures.
 */
export function start(addGrips, measure) {
  /** @type {Scene | undefined} */
  let scene;
  /** Draw the grips over the last scene, if there is one. */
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
      state.highlight,
      state.presenting,
    ],
    (entry, point) => {
      const { view, document: saved } = entry;
      const told = view.session.story.find(({ start, end }) => same([start, end], state.highlight));
      // While a line's stretch lies outside the zoom, the whole activity is shown.
      const hidesTold = told && state.zoom && (told.start < state.zoom[0] || told.end - 1 > state.zoom[1]);
      const shown = {
        view,
        point,
        frame: view.timeline,
        zoom: hidesTold ? null : state.zoom,
        pinned: pinnedPoint(view, saved.pinned, point),
        laps: saved.display.laps,
        told,
      };
      byId("timeline-note").textContent = explanation(shown, Boolean(measure));
      if (!shown.told) describeZoom(entry, shown, measure);
      byId("timeline").dataset.panels = String(view.panels.length);
      byId("unzoom").hidden = !shown.zoom;
      show(shown);
    },
  );
  onAction("unzoom", () => zoomTo(null));
}
