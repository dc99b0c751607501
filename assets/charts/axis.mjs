/* The x axis of a timeline, for whatever is drawn on it or lines up with it. */
/** @import { Channel, View, Zoom } from "../state/types.js" */
import { clock, sampleAt, xAt } from "../state/view.mjs";
import { scale, styled } from "./plot.mjs";

const NARROW_PX = 520;
const NARROW_MARGIN_PX = 14;
const LABEL_PX = 76;
const CLOCK_STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600, 7200, 10800, 21600];

/**
 * Labels in athletes' terms at any zoom.
 * @param {Channel} channel
 * @param {number[]} range
 * @param {number} room How many labels fit.
 */
function ticksFor({ format, unit }, [from, to], room) {
  const least = (to - from) / Math.max(room, 2);
  const power = 10 ** Math.floor(Math.log10(least));
  const step =
    typeof format === "number"
      ? Math.max(([1, 2, 5].find((each) => each * power >= least) ?? 10) * power, 10 ** -format)
      : (CLOCK_STEPS_S.find((each) => each >= least) ?? Math.ceil(least / 43200) * 43200);
  const tickvals = [];
  for (let tick = Math.ceil(from / step); tick * step <= to; tick++) tickvals.push(tick * step);
  const label = (/** @type {number} */ tick) =>
    typeof format === "number" ? `${Number(tick.toFixed(format))} ${unit}`.trim() : clock(tick);
  return { tickvals, ticktext: tickvals.map(label) };
}

/**
 * @param {View} view
 * @param {View["timeline"]} frame
 * @param {Zoom | undefined} zoom
 * @param {number} outerWidth In pixels, with the margins.
 */
export function axisOf(view, frame, zoom, outerWidth) {
  const [first, last] = zoom ?? [0, view.x.length - 1];
  const [from, to] = [view.x[first], Math.max(view.x[last], view.x[first] + 0.01)];
  const narrow = outerWidth < NARROW_PX * scale();
  /** @type {{t: number, r: number, b: number, l: number}} */
  const margin = { ...styled(frame.layout.margin), ...(narrow && { r: NARROW_MARGIN_PX }) };
  const width = outerWidth - margin.l - margin.r;
  return {
    first,
    last,
    range: [from, to],
    narrow,
    margin,
    width,
    ticks: ticksFor(view.axes[0], [from, to], width / (LABEL_PX * scale())),
    /** How far along the axis a sample is, from 0 to 1 where it is on view. */
    share: (/** @type {number} */ sample) => (xAt(view, sample) - from) / (to - from),
    /** The sample nearest to so many pixels from the chart's left edge. */
    sampleAt: (/** @type {number} */ pixels) =>
      sampleAt(view, from + ((pixels - margin.l) / width) * (to - from)),
  };
}

/** @typedef {ReturnType<typeof axisOf>} Axis */

/** @param {number} share */
export const onView = (share) => Math.min(Math.max(share, 0), 1);
