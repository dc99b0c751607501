/* The elbow plot, with a marker on the chosen point. `components/figures/elbow.py` gives the figure. */
/** @import { Point } from "../requests/server.js" */
/** @import { Figure, View } from "../state/types.js" */
import { el } from "../page/dom.mjs";
import { same } from "../state/json.mjs";
import { mount, scale, styled } from "./plot.mjs";

/** Below this height the figure leaves out its titles. */
const COMPACT_PX = 150;
const SMALLEST_POINT_SCALE = 0.7;

/** A number of changes as text, such as "1 change" or "3 changes". @param {number} count */
export const changesInWords = (count) => `${count} change${count === 1 ? "" : "s"}`;

/** Make a styled figure fit a low strip, in place. @param {Figure} figure */
function makeCompact({ layout }) {
  layout.annotations = [];
  layout.yaxis.title.text = "";
  layout.margin = { t: 8, r: 8, b: 20, l: 4 };
}

/**
 * Shrink a figure's markers, in place, where the plot is too narrow to keep them apart.
 * @param {Figure} figure
 * @param {number} width
 */
function fitPoints({ data, layout: { margin, meta } }, width) {
  const share = (width - margin.l - margin.r) / (meta.usual_width_px * scale());
  const factor = Math.min(Math.max(share, SMALLEST_POINT_SCALE), 1);
  for (const { name, marker } of data) if (name !== "suggested") marker.size *= factor;
}

/**
 * Returns the function that gives a point's position, in pixels from the element's top left corner.
 * @param {Figure} layout
 * @param {number} width
 * @param {number} height
 * @returns {(point: Point) => number[]}
 */
function positions({ margin, xaxis, xaxis2, yaxis }, width, height) {
  const [innerWidth, innerHeight] = [width - margin.l - margin.r, height - margin.t - margin.b];
  const [bottom, top] = yaxis.range;
  return ({ count, cost }) => {
    const { range, domain } = xaxis2 && count > xaxis.range[1] ? xaxis2 : xaxis;
    const share = domain[0] + ((domain[1] - domain[0]) * (count - range[0])) / (range[1] - range[0]);
    return [margin.l + innerWidth * share, margin.t + (innerHeight * (top - cost)) / (top - bottom)];
  };
}

/**
 * Mount the elbow plot in an element. Returns `show(view, point)`, which draws it and marks that point.
 * @param {HTMLElement} element
 * @param {(count: number) => void} choose Called with the count of the point nearest to a click.
 */
export function elbowChart(element, choose) {
  /** @type {{view: View, point: Point} | undefined} */
  let shown;
  /** @type {ReturnType<typeof positions> | undefined} */
  let positionOf;
  const marker = el("span", { class: "chosen", hidden: true });

  /**
   * Build the elbow's figure for this size and place the marker. Null until there is a view to show.
   * @param {number} width
   * @param {number} height
   */
  function build(width, height) {
    if (!shown) return null;
    const figure = styled(shown.view.elbow);
    if (height < COMPACT_PX) makeCompact(figure);
    fitPoints(figure, width);
    positionOf = positions(figure.layout, width, height);
    placeMarker();
    return figure;
  }

  /**
   * Move the marker to the chosen point. The marker lies over the figure, since redrawing the figure would
   * take a third of a click's time.
   */
  function placeMarker() {
    if (!positionOf || !shown) return;
    const [left, top] = positionOf(shown.point);
    marker.hidden = false;
    Object.assign(marker.style, { left: `${left}px`, top: `${top}px` });
  }

  // Plotly's own click event names the point that it last hovered, which lags behind a quick pointer.
  element.addEventListener("click", ({ clientX, clientY }) => {
    if (!positionOf || !shown) return;
    const corner = element.getBoundingClientRect();
    const distances = shown.view.path
      .map(positionOf)
      .map(([x, y]) => Math.hypot(corner.x + x - clientX, corner.y + y - clientY));
    choose(shown.view.path[distances.indexOf(Math.min(...distances))].count);
  });

  element.addEventListener("pointerover", ({ pointerType }) =>
    element.classList.toggle("touched", pointerType !== "mouse"),
  );

  const draw = mount(element, build);
  element.append(marker);

  /** @param {View} view @param {Point} point */
  return function show(view, point) {
    const isSameFigure = view === shown?.view || same(view.elbow, shown?.view.elbow);
    shown = { view, point };
    if (isSameFigure) placeMarker();
    else draw();
  };
}
