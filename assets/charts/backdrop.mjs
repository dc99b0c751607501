/* What lies behind a timeline's lines: the zones, the panels' titles, the shaded stretches and the boundaries.
   As shapes, annotations and traces of Plotly's they took half the time of a redraw. */
/** @import { Point } from "../requests/server.js" */
/** @import { Scene } from "./timeline.mjs" */
import { el, fill } from "../page/dom.mjs";
import { xAt } from "../state/view.mjs";
import { onView } from "./axis.mjs";

const SVG = "http://www.w3.org/2000/svg";
/** A zone's name needs this share of its panel's height. */
const NAMED_SHARE = 0.05;

/**
 * The samples at which vertical lines are drawn, by kind of line. `charts.css` gives each kind its look.
 * @param {Scene} scene
 */
function uprights({ view, point, segments, pinned, laps, marked }) {
  /** The sample at which each segment but the first starts. */
  const starts = (/** @type {Point} */ each) =>
    each.segments.slice(1).map((index) => view.segments[index].start);
  return {
    // Shading shows where a repetition starts and ends, and where a boundary that is not sharp may lie.
    changes: starts(point).filter(
      (_, place) =>
        !segments[place + 1].range && (!point.is_workout || point.work?.[place] === point.work?.[place + 1]),
    ),
    fixed: view.fixed,
    pinned: pinned ? starts(pinned) : [],
    laps: laps ? view.laps : [],
    joins: view.joins,
    marked: marked === undefined ? [] : [marked],
  };
}

/**
 * How far up the plot a value lies, from 0 to 1.
 * @param {Scene} scene
 * @param {number} panel
 * @param {number} value
 */
function heightOf({ frame, topRange }, panel, value) {
  const { domain, range } = frame.layout[`yaxis${panel ? panel + 1 : ""}`];
  const [low, high] = panel ? range : topRange;
  return domain[0] + onView((value - low) / (high - low)) * (domain[1] - domain[0]);
}

/** How far up the plot the top panel starts, from 0 to 1. @param {Scene} scene */
const topFoot = ({ frame }) => frame.layout.yaxis.domain[0];

/**
 * The SVG path of each kind of shape, with x in the axis's unit and y from 0 at the top to 1.
 * @param {Scene} scene
 */
function outlines(scene) {
  const { view, point, segments, told } = scene;
  /** The SVG path of a rectangle over a range of samples. */
  const block = (/** @type {{start: number, end: number}} */ { start, end }, top = 0, bottom = 1) =>
    `M${xAt(view, start)} ${top}H${xAt(view, end)}V${bottom}H${xAt(view, start)}Z`;
  const lines = Object.entries(uprights(scene)).map(([kind, samples]) => [
    kind,
    samples.map((sample) => `M${view.x[sample]} 0V1`),
  ]);
  return {
    work: segments.filter((_, place) => point.is_workout && point.work?.[place]).map((each) => block(each)),
    target: view.plan.bands.flatMap(({ panel, low, high, ...stretch }) => {
      const place = view.panels.findIndex(({ key }) => key === panel);
      if (place < 0 || place >= scene.frame.titles.length) return [];
      return block(stretch, 1 - heightOf(scene, place, high), 1 - heightOf(scene, place, low));
    }),
    told: told ? [block(told)] : [],
    ...Object.fromEntries(lines),
    // The top panel has a band for each of these, and the lines carry it down through the others.
    uncertain: segments
      .filter(({ range }) => range)
      .map(({ start }) => `M${view.x[start]} ${1 - topFoot(scene)}V1`),
    expected: (told?.expected ?? []).map(
      ([sample, bpm], place) => `${place ? "L" : "M"}${view.x[sample]} ${1 - heightOf(scene, 0, bpm)}`,
    ),
  };
}

/** The zones' bands, stretched from the frame's range to the one on view. @param {Scene} scene */
function bands(scene) {
  const { domain, range } = scene.frame.layout.yaxis;
  /** Convert a height in the frame's y range to the height of the same value in the range on view. */
  const stretched = (/** @type {number} */ height) =>
    heightOf(scene, 0, range[0] + ((height - domain[0]) / (domain[1] - domain[0])) * (range[1] - range[0]));
  return scene.frame.bands.map(({ name, colour, ...band }) => {
    const [bottom, top] = [band.bottom, band.top].map(stretched);
    const hasRoom = top - bottom > NAMED_SHARE * (domain[1] - domain[0]);
    const place = { "--colour": colour, "--bottom": bottom, "--top": top };
    return el("div", { class: "band", ...place }, hasRoom && el("span", {}, name));
  });
}

/**
 * A band for each boundary that is not sharp. It is strongest at the boundary and fades to its range's ends.
 * @param {Scene} scene
 */
function ranges({ view, segments, axis }) {
  const [from, to] = axis.range;
  /** How far across the plot a sample lies, from 0 to 1 while it is on view. */
  const across = (/** @type {number} */ sample) => (view.x[sample] - from) / (to - from);
  return segments.flatMap(({ start, range }) => {
    if (!range || range.last < axis.first || range.first > axis.last) return [];
    const [left, at, right] = [range.first, start, range.last].map(across);
    const peak = right > left ? (at - left) / (right - left) : 0.5;
    return el("div", { class: "range", "--left": left, "--right": right, "--peak": peak });
  });
}

/**
 * Add the backdrop to an element that holds no figure yet. Returns the function that draws it for a scene.
 * @param {HTMLElement} element
 */
export function addBackdrop(element) {
  const [zones, doubts, titles] = [el("div"), el("div", { class: "ranges" }), el("div")];
  // Only the expected heart rate lies in front of the lines, which would otherwise hide it.
  const [behind, inFront] = [document.createElementNS(SVG, "svg"), document.createElementNS(SVG, "svg")];
  const backdrop = element.appendChild(
    el("div", { class: "backdrop" }, zones, doubts, behind, inFront, titles),
  );
  inFront.classList.add("in-front");
  /** @type {Scene | undefined} */
  let drawn;

  /** @param {Scene} scene */
  return function draw(scene) {
    const { frame, axis, topRange } = scene;
    const [{ t, r, b, l }, [from, to]] = [axis.margin, axis.range];
    backdrop.style.inset = `${t}px ${r}px ${b}px ${l}px`;
    backdrop.classList.toggle("narrow", axis.narrow);
    for (const layer of [behind, inFront]) {
      layer.setAttribute("preserveAspectRatio", "none");
      layer.setAttribute("viewBox", `${from} 0 ${to - from} 1`);
      layer.replaceChildren();
    }
    for (const [kind, parts] of Object.entries(outlines(scene))) {
      const path = (kind === "expected" ? inFront : behind).appendChild(
        document.createElementNS(SVG, "path"),
      );
      path.dataset.of = kind;
      path.setAttribute("d", parts.join(""));
    }
    fill(doubts, ranges(scene));
    if (topRange !== drawn?.topRange || frame !== drawn.frame) {
      fill(zones, bands(scene));
      doubts.style.setProperty("--bottom", String(topFoot(scene)));
      fill(
        titles,
        frame.titles.map(([title, top]) => el("b", { class: "panel-title", "--top": top }, title)),
      );
    }
    drawn = scene;
  };
}
