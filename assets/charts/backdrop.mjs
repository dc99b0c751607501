/* What lies behind a timeline's lines: the zones, the panels' titles and the upright lines through all panels.
   As shapes, annotations and traces of Plotly's they took half the time of a redraw. */
/** @import { Point } from "../state/server.js" */
/** @import { Scene } from "./timeline.mjs" */
import { el, fill } from "../page/dom.mjs";

const SVG = "http://www.w3.org/2000/svg";

/** The samples at which each kind of line stands. `charts.css` gives each its look. @param {Scene} scene */
function uprights({ view, point, pinned, laps }) {
  const starts = (/** @type {Point} */ each) =>
    each.segments.slice(1).map((index) => view.segments[index].start);
  return {
    changes: starts(point),
    fixed: view.fixed,
    pinned: pinned ? starts(pinned) : [],
    laps: laps ? view.laps : [],
    joins: view.joins,
  };
}

/**
 * Returns the function that draws it. Call this before a figure is put in the element.
 * @param {HTMLElement} element
 */
export function addBackdrop(element) {
  const [zones, titles, lines] = [el("div"), el("div"), document.createElementNS(SVG, "svg")];
  const backdrop = element.appendChild(el("div", { class: "backdrop" }, zones, lines, titles));
  lines.setAttribute("preserveAspectRatio", "none");
  /** @type {Scene["frame"] | undefined} */
  let framed;

  /** @param {Scene} scene */
  return function draw(scene) {
    const { view, frame, axis } = scene;
    const [{ t, r, b, l }, [from, to]] = [axis.margin, axis.range];
    backdrop.style.inset = `${t}px ${r}px ${b}px ${l}px`;
    backdrop.classList.toggle("narrow", axis.narrow);
    lines.setAttribute("viewBox", `${from} 0 ${to - from} 1`);
    lines.replaceChildren();
    for (const [kind, samples] of Object.entries(uprights(scene))) {
      const path = lines.appendChild(document.createElementNS(SVG, "path"));
      path.dataset.of = kind;
      path.setAttribute("d", samples.map((sample) => `M${view.x[sample]} 0V1`).join(""));
    }
    if (frame === framed) return;
    framed = frame;
    fill(
      zones,
      frame.bands.map(({ name, colour, bottom, top }) =>
        el(
          "div",
          { class: "band", "--colour": colour, "--bottom": bottom, "--top": top },
          el("span", {}, name),
        ),
      ),
    );
    fill(
      titles,
      frame.titles.map(([title, top]) => el("b", { class: "panel-title", "--top": top }, title)),
    );
  };
}
