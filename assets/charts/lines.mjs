/* The points of each kind of trace in a timeline, from what is on view and the trace's `meta`. */
/** @import { Scene } from "./timeline.mjs" */

/** @typedef {{x: (number | null)[], y: (number | null)[]}} Line A null is a gap. */
/** @typedef {{panel: number, colour: number, floor: number}} Meta */
/** @typedef {(scene: Scene, meta: Meta) => Line} Drawing */

/** A new line with no points. @returns {Line} */
const empty = () => ({ x: [], y: [] });

/**
 * Append a point to a line. Null coordinates make a gap.
 * @param {Line} line
 * @param {number | null} x
 * @param {number | null} y
 */
function push(line, x, y) {
  line.x.push(x);
  line.y.push(y);
}

/**
 * Append samples to a line, with a gap at each pause or missing reading.
 *
 * Of the samples that share a pixel or two, only the lowest and the highest are kept. So every peak is
 * drawn, and a zoom brings the rest back.
 * @param {Line} line
 * @param {Scene} scene
 * @param {number} panel
 */
function appendThinned(line, { view, axis }, panel, first = axis.first, last = axis.last) {
  const { values } = view.panels[panel];
  const stride = Math.ceil((2 * (axis.last - axis.first)) / axis.width) || 1;
  let [low, high, previous] = [-1, -1, -1];
  /** Whether the line ends in a point, and not in a gap. */
  const isOpen = () => (line.y.at(-1) ?? null) !== null;
  /** Append a sample's point, unless it or a later one has been appended already. */
  const add = (/** @type {number} */ sample) => {
    if (sample > previous) push(line, view.x[sample], values[sample]);
    previous = Math.max(previous, sample);
  };
  /** Append the lowest and the highest sample of the current group, in order, and start a new group. */
  const flush = () => {
    add(Math.min(low, high));
    add(Math.max(low, high));
    low = high = -1;
  };
  /** End the current piece of the line at a sample, and append a gap. */
  const close = (/** @type {number} */ sample) => {
    if (!isOpen()) return;
    flush();
    add(sample);
    push(line, null, null);
  };

  for (let sample = first; sample <= last; sample++) {
    const value = values[sample];
    if (Number.isNaN(value) || view.resumes.has(sample)) close(sample - 1);
    if (Number.isNaN(value)) continue;
    if (!isOpen()) add(sample);
    if (sample % stride === 0) flush();
    if (low < 0 || value < values[low]) low = sample;
    if (high < 0 || value > values[high]) high = sample;
  }
  close(last);
  return line;
}

/** The thinned line of a panel's samples on view. @type {Drawing} */
const samples = (scene, { panel }) => appendThinned(empty(), scene, panel);

/** The thinned line of a panel's samples in the visible segments of one colour. @type {Drawing} */
function coloured(scene, { panel, colour }) {
  const line = empty();
  for (const { start, end } of scene.visible.filter((segment) => segment.colour === colour)) {
    // A line runs on to the next segment's first sample, so that the two meet.
    appendThinned(line, scene, panel, Math.max(start, scene.axis.first), Math.min(end, scene.axis.last));
  }
  return line;
}

/**
 * The outline of the filled area under a panel's samples: each unbroken piece, closed down to the floor.
 * @type {Drawing}
 */
function ground(scene, meta) {
  const { x, y } = samples(scene, meta);
  const area = empty();
  x.forEach((place, index) => {
    if (place === null) push(area, x[index - 1], meta.floor);
    else if (x[index - 1] == null) push(area, place, meta.floor);
    push(area, place, y[index]);
  });
  return area;
}

/**
 * The line of each visible segment's mean or fit, with gaps where the samples have them. A level is given at
 * evenly spaced knots.
 * @type {Drawing}
 */
function levels({ view, visible }, { panel }) {
  const line = empty();
  const { values } = view.panels[panel];
  /** Whether the panel has a reading at this sample. */
  const isKnown = (/** @type {number} */ sample) => sample < values.length && !Number.isNaN(values[sample]);
  for (const { start, end, levels } of visible) {
    const level = levels[panel];
    if (!level) continue;
    const spacing = (end - start) / (level.length - 1);
    const knots = new Set(level.map((_, knot) => Math.round(start + knot * spacing)));
    /** Append the level's point at a sample, interpolated between its knots. */
    const add = (/** @type {number} */ sample) => {
      const along = (sample - start) / spacing;
      const knot = Math.min(Math.floor(along), level.length - 2);
      const [from, to] = [level[knot] ?? NaN, level[knot + 1] ?? NaN];
      push(line, view.x[sample], from + (to - from) * (along - knot));
    };
    let isOpen = false;
    for (let sample = start; sample <= end; sample++) {
      if (!isKnown(sample)) continue;
      const runsOn = sample < end && isKnown(sample + 1) && !view.resumes.has(sample + 1);
      if (!isOpen || !runsOn || knots.has(sample)) add(sample);
      if (!runsOn) push(line, null, null);
      isOpen = runsOn;
    }
  }
  return line;
}

/** By the trace's name. @type {Record<string, Drawing>} */
export const LINES = { samples, coloured, ground, levels };
