/* The x axis of a timeline, for whatever is drawn on it or lines up with it. */
/** @import { Channel, View, Zoom } from "../state/types.js" */
import { clock, sampleAt, xAt } from "../state/view.mjs";
import { scale, styled } from "./plot.mjs";

const NARROW_PX = 520;
const NARROW_MARGIN_PX = 14;
const LABEL_PX = 76;
const LETTER_PX = 7;
const CLOCK_STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600, 7200, 10800, 21600];

/**
 * Round times or distances within a range, with their labels.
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
  /** A tick's value as text: a number with its unit, or a clock time. */
  const label = (/** @type {number} */ tick) =>
    typeof format === "number" ? `${Number(tick.toFixed(format))} ${unit}`.trim() : clock(tick);
  return { tickvals, ticktext: tickvals.map(label) };
}

/**
 * The densest of a dated series' sets of ticks whose labels fit, or else the dates at the two ends.
 * @param {NonNullable<View["dates"]>} dates
 * @param {number[]} range In samples.
 * @param {number} width In pixels.
 */
function dateTicks({ texts, ticks }, [from, to], width) {
  const sets = ticks.map((set) => set.filter(([sample]) => from <= sample && sample <= to));
  const fit = sets.findLast(
    (set) => set.length > 1 && set.length * (set[0][1].length + 3) * LETTER_PX <= width,
  );
  const shown = fit ?? [from, Math.floor(to)].map((sample) => [sample, texts[sample]]);
  return { tickvals: shown.map(([sample]) => sample), ticktext: shown.map(([, text]) => text) };
}

/**
 * The x axis for a zoom and a width: its range, margins and ticks, and the conversions to and from samples.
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
    ticks: view.dates
      ? dateTicks(view.dates, [from, to], width / scale())
      : ticksFor(view.axes[0], [from, to], width / (LABEL_PX * scale())),
    /** How far along the axis a sample is, from 0 to 1 where it is on view. */
    share: (/** @type {number} */ sample) => (xAt(view, sample) - from) / (to - from),
    /** The sample nearest to so many pixels from the chart's left edge. */
    sampleAt: (/** @type {number} */ pixels) =>
      sampleAt(view, from + ((pixels - margin.l) / width) * (to - from)),
  };
}

/** @typedef {ReturnType<typeof axisOf>} Axis */

/** Clamp a share of an axis to what is on view. @param {number} share */
export const onView = (share) => Math.min(Math.max(share, 0), 1);
