/* Pours the samples and a segmentation into the frame of `components/figures/timeline.py`. */
/** @import { Frame, Point } from "../state/server.js" */
/** @import { Figure, Segment, View, Zoom } from "../state/types.js" */
/** @import { Axis } from "./axis.mjs" */
import { el, fill } from "../page/dom.mjs";
import { sampleAt, segmentsOf } from "../state/view.mjs";
import { axisOf } from "./axis.mjs";
import { addBackdrop } from "./backdrop.mjs";
import { addHover } from "./hover.mjs";
import { LINES } from "./lines.mjs";
import { mount, scale, styled } from "./plot.mjs";
import { drawRibbon } from "./ribbon.mjs";

/** @typedef {{view: View, point: Point, frame: Frame, zoom?: Zoom, pinned?: Point | null, laps?: boolean}} Shown */
/** @typedef {Shown & {axis: Axis, segments: Segment[], visible: Segment[]}} Scene What is drawn, and where. */

const TICK_PX = 20;

/** Whether a trace is the same in every segmentation. @param {Figure} trace */
const isSteady = ({ name }) => name === "samples" || name === "ground";

/**
 * Leave a panel no more ticks than it has room for, and no fewer than two.
 * @param {Figure} axis
 * @param {number} height Of the figure, in pixels.
 */
function fitTicks(axis, height) {
  const room = Math.floor((height * (axis.domain[1] - axis.domain[0])) / (TICK_PX * scale())) + 1;
  if (axis.nticks) axis.nticks = Math.min(axis.nticks, room);
  if (!axis.tickvals || axis.tickvals.length <= Math.max(room, 2)) return;
  const every = Math.min(Math.ceil(axis.tickvals.length / room), axis.tickvals.length - 1);
  for (const key of ["tickvals", "ticktext"]) {
    axis[key] = axis[key].filter(
      (/** @type {unknown} */ _, /** @type {number} */ index) => index % every === 0,
    );
  }
}

/**
 * Returns the function that shows something.
 * @param {HTMLElement} element
 * @param {(zoom: Zoom) => void} [onZoom] With it, a drag zooms and a double click undoes it.
 * @param {(scene: Scene) => void} [onDrawn]
 */
export function timelineChart(element, onZoom, onDrawn) {
  const ribbon = el("div", { class: "ribbon", "aria-hidden": "true" });
  const canvas = el("div", { class: "plot", role: "img", "aria-label": "The activity, coloured by segment" });
  fill(element, ribbon, canvas);
  /** @type {Shown | undefined} */
  let shown;
  /** @type {Scene | undefined} */
  let scene;
  let dragged = false;
  /** The lines last drawn, by their trace's place. @type {ReturnType<(typeof LINES)[string]>[]} */
  let steady = [];
  const drawBackdrop = addBackdrop(canvas);

  /** @param {number} width @param {number} height */
  function build(width, height) {
    if (!shown) return null;
    const { view, point, frame, zoom } = shown;
    const axis = axisOf(view, frame, zoom, width);
    const segments = segmentsOf(view, point);
    const visible = segments.filter(({ start, end }) => start <= axis.last && end > axis.first);
    if (
      view !== scene?.view ||
      frame !== scene.frame ||
      zoom !== scene.zoom ||
      axis.width !== scene.axis.width
    )
      steady = [];
    scene = { ...shown, axis, segments, visible };

    const { data, layout } = styled({ data: frame.data, layout: frame.layout });
    for (const [index, trace] of data.entries()) {
      const line = (isSteady(trace) && steady[index]) || LINES[trace.name](scene, trace.meta);
      steady[index] = line;
      // Plotly would take an empty trace out of the figure, and could not then refill it alone.
      Object.assign(trace, line.x.length ? line : { x: [null], y: [null] });
      // The lines are thinned already.
      trace.line.simplify = false;
    }
    layout.margin = { ...axis.margin };
    Object.assign(layout.xaxis, axis.ticks, { range: [...axis.range] });
    for (const [name, vertical] of Object.entries(layout))
      if (name.startsWith("yaxis")) fitTicks(vertical, height);
    // On a touch screen a drag must scroll the page.
    if (!onZoom || matchMedia("(pointer: coarse)").matches) layout.dragmode = false;
    drawBackdrop(scene);
    drawRibbon(ribbon, scene);
    onDrawn?.(scene);
    return { data, layout, refillable: true };
  }

  const draw = mount(canvas, build, {
    plotly_doubleclick: () => onZoom?.(null),
    plotly_relayout({ "xaxis.range[0]": from, "xaxis.range[1]": to }) {
      if (!scene || (from ?? to) === undefined) return;
      dragged = true;
      const { view, axis } = scene;
      onZoom?.([sampleAt(view, from ?? axis.range[0]), sampleAt(view, to ?? axis.range[1])]);
      // The zoom may be as it was, while Plotly's range is not.
      if (dragged) show(scene);
    },
  });
  addHover(canvas, () => scene);

  /** @param {Shown} what */
  function show(what) {
    const afresh = dragged;
    shown = what;
    dragged = false;
    draw(afresh);
  }

  return show;
}
