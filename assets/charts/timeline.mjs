/* Draws the samples and a segmentation in the frame of `components/figures/timeline.py`. */
/** @import { Frame, Point, StoryLine } from "../requests/server.js" */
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

/**
 * @typedef {object} Shown
 * @property {View} view
 * @property {Point} point
 * @property {Frame} frame
 * @property {Zoom} [zoom]
 * @property {Point | null} [pinned]
 * @property {boolean} [laps]
 * @property {StoryLine} [told] The line of the story whose stretch is highlighted.
 * @property {number} [marked] The sample of a boundary to emphasise.
 * @property {boolean} [plain] Draw every boundary as a line, even one that has a range.
 */
/** @typedef {Shown & {axis: Axis, segments: Segment[], visible: Segment[], topRange: number[]}} Scene What is drawn, and where. */

const TICK_PX = 20;
const LINE_INPUTS = /** @type {const} */ (["view", "point", "frame", "zoom"]);
/** A zoomed panel spans at least this share of its whole range, so that a sensor's jitter stays small. */
const LEAST_SPAN = 0.15;
const RANGE_MARGIN = 0.08;

/** Whether a trace is the same in every segmentation. @param {Figure} trace */
const isSameForAll = ({ name }) => name === "samples" || name === "ground";

/**
 * Leave a panel no more ticks than it has room for, and no fewer than two.
 * @param {Figure} axis
 * @param {number} height Of the figure without its margins, in pixels.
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
 * The range of the top panel's axis that fits the samples and levels on view.
 * @param {View} view
 * @param {Frame} frame
 * @param {Axis} axis
 * @param {Segment[]} visible
 * @returns {number[]}
 */
function rangeOnView(view, frame, axis, visible) {
  const whole = frame.layout.yaxis.range;
  // A pace axis has its own ticks, and cuts off the slowest moments.
  if (frame.layout.yaxis.tickvals) return whole;
  let [low, high] = [Infinity, -Infinity];
  const levels = visible.flatMap((segment) => segment.levels[0] ?? []);
  for (const values of [view.panels[0].values.subarray(axis.first, axis.last + 1), levels])
    for (const value of values)
      if (value !== null && !Number.isNaN(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  if (low > high) return whole;
  const span = Math.max(high - low, LEAST_SPAN * (whole[1] - whole[0]));
  const margin = (span - (high - low)) / 2 + RANGE_MARGIN * span;
  return [Math.max(low - margin, whole[0]), Math.min(high + margin, whole[1])];
}

/**
 * Mount a timeline in an element. Returns the function that draws a view and a segmentation in it.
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
  let kept = [];
  const drawBackdrop = addBackdrop(canvas);

  /**
   * Build the timeline's figure for this size, with the points of every trace. Null if nothing is shown.
   * @param {number} width
   * @param {number} height
   */
  function build(width, height) {
    if (!shown) return null;
    const { view, point, frame, zoom, plain } = shown;
    const axis = axisOf(view, frame, zoom, width);
    const segments = segmentsOf(view, point).map((each) => (plain ? { ...each, range: undefined } : each));
    const visible = segments.filter(({ start, end }) => start <= axis.last && end > axis.first);
    if (
      view !== scene?.view ||
      frame !== scene.frame ||
      zoom !== scene.zoom ||
      axis.width !== scene.axis.width
    )
      kept = [];
    const topRange = zoom ? rangeOnView(view, frame, axis, visible) : frame.layout.yaxis.range;
    scene = { ...shown, axis, segments, visible, topRange };

    const { data, layout } = styled({ data: frame.data, layout: frame.layout });
    for (const [index, trace] of data.entries()) {
      const line = (isSameForAll(trace) && kept[index]) || LINES[trace.name](scene, trace.meta);
      kept[index] = line;
      // Plotly would take an empty trace out of the figure, and could not then refill it alone.
      Object.assign(trace, line.x.length ? line : { x: [null], y: [null] });
      // The lines are thinned already.
      trace.line.simplify = false;
    }
    layout.yaxis.range = [...topRange];
    layout.margin = { ...axis.margin };
    Object.assign(layout.xaxis, axis.ticks, { range: [...axis.range] });
    for (const [name, vertical] of Object.entries(layout))
      if (name.startsWith("yaxis")) fitTicks(vertical, height - axis.margin.t - axis.margin.b);
    // On a touch screen a drag must scroll the page.
    if (!onZoom || matchMedia("(pointer: coarse)").matches) layout.dragmode = false;
    drawBackdrop(scene);
    drawRibbon(ribbon, scene);
    onDrawn?.(scene);
    return { data, layout, refillable: true };
  }

  const draw = mount(canvas, build, {
    plotly_doubleclick: () => onZoom?.(null),
    /** Report the range that the user has dragged out in Plotly to `onZoom`, as samples. */
    plotly_relayout({ "xaxis.range[0]": from, "xaxis.range[1]": to }) {
      if (!scene || (from ?? to) === undefined) return;
      dragged = true;
      const { view, axis } = scene;
      onZoom?.([sampleAt(view, from ?? axis.range[0]), sampleAt(view, to ?? axis.range[1])]);
      // The zoom may be as it was, while Plotly's range is not.
      if (dragged) show(scene);
    },
  });
  const hideHover = addHover(canvas, () => scene);

  /**
   * Show a view and a segmentation. Only the backdrop is redrawn if the lines are unchanged.
   * @param {Shown} what
   */
  function show(what) {
    const afresh = dragged;
    const hasSameLines = !dragged && LINE_INPUTS.every((key) => what[key] === scene?.[key]);
    shown = what;
    dragged = false;
    // The readout stays after a tap, and would show the old readings over the new lines.
    if (!hasSameLines) hideHover();
    // Plotly has nothing to draw for a highlight, the pin or the laps.
    if (scene && hasSameLines) drawBackdrop((scene = { ...scene, ...what }));
    else draw(afresh);
  }

  return show;
}
