/* Reading the view that `components/view` builds. */
/** @import { PackedChannel, PackedView, Point, Stretches } from "../requests/server.js" */
/** @import { Channel, Segment, View } from "./types.js" */

/** Decode base64 to bytes. @param {string} encoded */
export function fromBase64(encoded) {
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * A channel with its values decoded from base64 to a typed array.
 * @param {PackedChannel} channel
 * @returns {Channel}
 */
function unpackChannel(channel) {
  const bytes = fromBase64(channel.values);
  return { ...channel, values: new (channel.bytes === 8 ? Float64Array : Float32Array)(bytes.buffer) };
}

/**
 * Convert the view that the server sent to the form that the page uses, with its channels decoded.
 * @param {PackedView} view
 * @returns {View}
 */
export function unpack(view) {
  const [axes, panels] = [view.axes.map(unpackChannel), view.panels.map(unpackChannel)];
  return { ...view, axes, panels, x: axes[0].values, resumes: new Set(view.resumes) };
}

/**
 * The point of the path with so many changepoints, or else the suggested one.
 * @param {View} view
 * @param {number | null} [count]
 * @returns {Point}
 */
export const pointOf = (view, count) =>
  view.path.find((point) => point.count === count) ?? pointOf(view, view.suggested);

/**
 * The next point with fewer or more changes, by the sign of `direction`.
 * @param {View} view
 * @param {Point} point
 * @param {number} direction
 * @returns {Point | undefined}
 */
export const neighbour = (view, point, direction) =>
  view.path[view.path.indexOf(point) + Math.sign(direction)];

/**
 * The segments of a point, or the stretches of another view of the table, each with its number and label.
 * A segment whose start is not sharp has its range.
 * @param {View} view
 * @param {Point | Stretches} point
 * @returns {Segment[]}
 */
export function segmentsOf(view, point) {
  const { distinct, by_count } = view.ranges;
  const places = "count" in point && point !== view.pinned ? by_count[point.count] : [];
  const ranges = new Map(places.map((place) => [distinct[place].at, distinct[place]]));
  return point.segments.map((index, place) => ({
    ...view.segments[index],
    number: place + 1,
    colour: point.colours[place],
    label: point.labels?.[place],
    range: ranges.get(view.segments[index].start),
  }));
}

/**
 * The pinned point, unless it is the one on view.
 * @param {View} view
 * @param {number | null} pinned The document's count.
 * @param {Point} shown
 */
export function pinnedPoint(view, pinned, shown) {
  if (pinned == null) return null;
  const point = view.pinned ?? pointOf(view, pinned);
  return point === shown ? null : point;
}

/**
 * The segment that holds a sample.
 * @param {Segment[]} segments
 * @param {number | null} sample
 */
export const segmentAt = (segments, sample) =>
  sample == null ? undefined : segments.find(({ start, end }) => start <= sample && sample < end);

/** The sample in the middle of a segment. @param {{start: number, end: number}} stretch */
export const middleOf = ({ start, end }) => Math.floor((start + end) / 2);

/**
 * What a segment is called: the user's name for it, or else its label, or else "Segment" and its number.
 * @param {Segment} segment
 */
export const captionOf = ({ name, label, number }) => name || label || `Segment ${number}`;

/**
 * The same view along time or distance. One with no distance stays as it is.
 * @param {View} view
 * @param {string} key
 * @returns {View}
 */
export function along(view, key) {
  const axes = view.axes[1]?.key === key ? view.axes.toReversed() : view.axes;
  return { ...view, axes, x: axes[0].values };
}

/**
 * A sample's elapsed time, date or number, as text.
 * @param {View} view
 * @param {number} sample
 */
export const timeAt = (view, sample) =>
  view.dates?.texts[sample] ?? reading(view.axes.find(({ key }) => key === "time") ?? view.axes[0], sample);

/**
 * Where a sample lies on the x axis. A segment's end may be one past the last sample.
 * @param {View} view
 * @param {number} sample
 */
export const xAt = (view, sample) => view.x[Math.min(sample, view.x.length - 1)];

/**
 * The sample nearest to a place on the x axis.
 * @param {View} view
 * @param {number} place
 */
export function sampleAt({ x }, place) {
  let [low, high] = [0, x.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x[middle] < place) low = middle;
    else high = middle;
  }
  return place - x[low] <= x[high] - place ? low : high;
}

/** Seconds as m:ss, or as h:mm:ss from an hour up. @param {number} seconds */
export function clock(seconds) {
  const whole = Math.round(seconds);
  /** A number as two digits, with a leading zero. */
  const two = (/** @type {number} */ part) => String(part).padStart(2, "0");
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}

/**
 * A channel's value at a sample, as text with its unit.
 * @param {Channel} channel
 * @param {number} sample
 */
export function reading({ values, format, unit }, sample) {
  const value = values[sample];
  if (!Number.isFinite(value)) return "–";
  if (format === "plain") return String(Number(value.toPrecision(6)));
  return `${typeof format === "number" ? value.toFixed(format) : clock(value)} ${unit}`.trim();
}
