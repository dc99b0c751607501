/* The elbow and its stepper. `components/figures/elbow.py` gives the figure. */
/** @import { Point } from "../state/server.js" */
/** @import { Figure, View } from "../state/types.js" */
import { enable } from "../page/controls.mjs";
import { byId, el } from "../page/dom.mjs";
import { same } from "../state/json.mjs";
import { mount, styled } from "./plot.mjs";

/**
 * Returns `show(view, point, penalty)`. A penalty is drawn as the line of that slope through the point.
 * @param {HTMLElement} element
 * @param {string} stepperId
 * @param {(count: number) => void} choose
 */
export function elbowChart(element, stepperId, choose) {
  /** @type {{view: View, point: Point, penalty?: number} | undefined} */
  let shown;
  /** Where a point is drawn, in pixels from the element's corner. @type {((point: Point) => number[]) | undefined} */
  let place;
  const marker = el("span", { class: "chosen", hidden: true });

  function build() {
    if (!shown) return null;
    const { view, point, penalty } = shown;
    const figure = styled(view.elbow);
    const { margin, xaxis, yaxis } = figure.layout;
    const [[left, right], [bottom, top]] = [xaxis.range, yaxis.range];
    const x = penalty == null ? [] : [left, right];
    const y = x.map((count) => point.cost - (penalty ?? 0) * (count - point.count));
    Object.assign(
      figure.data.find((/** @type {Figure} */ { name }) => name === "tangent"),
      { x, y },
    );
    const [width, height] = [
      element.clientWidth - margin.l - margin.r,
      element.clientHeight - margin.t - margin.b,
    ];
    place = ({ count, cost }) => [
      margin.l + (width * (count - left)) / (right - left),
      margin.t + (height * (top - cost)) / (top - bottom),
    ];
    placeMarker();
    return figure;
  }

  /** The chosen point lies over the figure, since redrawing the figure would take a third of a click's time. */
  function placeMarker() {
    if (!place || !shown) return;
    const [left, top] = place(shown.point);
    marker.hidden = false;
    Object.assign(marker.style, { left: `${left}px`, top: `${top}px` });
  }

  // Plotly's own answer to a click comes from its hover, which lags behind a quick move of the pointer.
  element.addEventListener("click", ({ clientX, clientY }) => {
    if (!place || !shown) return;
    const corner = element.getBoundingClientRect();
    const distances = shown.view.path
      .map(place)
      .map(([x, y]) => Math.hypot(corner.x + x - clientX, corner.y + y - clientY));
    choose(shown.view.path[distances.indexOf(Math.min(...distances))].count);
  });

  const draw = mount(element, build);
  element.append(marker);

  /** @param {View} view @param {Point} point @param {number} [penalty] */
  return function show(view, point, penalty) {
    const sameFigure = (view === shown?.view || same(view.elbow, shown?.view.elbow)) && penalty == null;
    shown = { view, point, penalty };
    if (sameFigure) placeMarker();
    else draw();
    showStepper(stepperId, view, point);
  };
}

/** @param {string} id @param {View} view @param {Point} point */
export function showStepper(id, view, point) {
  byId(`${id}-count`).textContent = `${point.count + 1} segment${point.count ? "s" : ""}`;
  enable(byId(`${id}-fewer`), point !== view.path[0]);
  enable(byId(`${id}-more`), point !== view.path.at(-1));
}
