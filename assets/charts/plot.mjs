/* Draws the figures of `components/figures` in the page's theme and size. */
/** @import { Figure } from "../state/types.js" */
import { byId, el } from "../page/dom.mjs";
import { fail } from "../state/failures.mjs";
import { isDark } from "../state/look.mjs";
import { state, watch } from "../state/store.mjs";
import { hasPlotly, loadPlotly } from "./plotly.mjs";

const NO_PLOTLY = "The charts could not be loaded. Reload the page: your analysis is kept.";
const PRESENTATION_SCALE = 1.5;
const SCALED = new Set(["size", "width", "yshift", "t", "r", "b", "l"]);
const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false, doubleClick: false };
const AT_ONCE = { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } };

/** The colour of each CSS variable that has been resolved, in each theme. @type {Record<string, string>} */
const colours = {};

/** The colour that a CSS variable has now. Plotly cannot read variables. @param {string} variable */
function resolveColour(variable) {
  const probe = document.body.appendChild(el("span", { hidden: true }));
  probe.style.color = variable;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/** The factor on a figure's type and lines. In a presentation it grows with the screen, as in `presentation.css`. */
export const scale = () =>
  state.presenting ? PRESENTATION_SCALE * Math.max(1, Math.min(innerWidth / 1280, innerHeight / 720)) : 1;

/**
 * A copy of a figure, with CSS variables resolved and with larger type and lines in a presentation.
 * @param {any} part
 * @returns {any}
 */
export function styled(part, key = "") {
  if (Array.isArray(part)) return part.map((each) => styled(each, key));
  if (typeof part === "number") return SCALED.has(key) ? part * scale() : part;
  if (typeof part === "string")
    return part.startsWith("var(") ? (colours[isDark() + part] ??= resolveColour(part)) : part;
  return part && Object.fromEntries(Object.entries(part).map(([name, value]) => [name, styled(value, name)]));
}

/**
 * Whether two lists of coordinates are equal, with NaN equal to itself.
 * @param {unknown[]} one
 * @param {unknown[]} other
 */
const samePoints = (one = [], other = []) =>
  one.length === other.length && one.every((value, index) => Object.is(value, other[index]));

/**
 * The indices of the traces to move: those whose points have changed, and the last trace of each panel, since
 * Plotly wipes a panel of which no trace is named.
 * @param {Figure[]} data
 * @param {Figure[]} before
 */
const changedTraces = (data, before) =>
  [...data.keys()].filter((index) => {
    const { x, y, yaxis } = data[index];
    return (
      yaxis !== data[index + 1]?.yaxis || !samePoints(x, before[index].x) || !samePoints(y, before[index].y)
    );
  });

/**
 * Make an element show a figure, and keep it drawn as its size and the theme change. Returns the function
 * that draws it again.
 * @param {HTMLElement} element
 * @param {(width: number, height: number) => Figure | null | undefined} build Gives a styled figure, if there is one yet.
 * @param {Record<string, (event: any) => unknown>} handlers The handlers of Plotly's events, by name.
 */
export function mount(element, build, handlers = {}) {
  /** @type {HTMLElement & {on?: (event: string, handle: Function) => void, data?: Figure[]}} */
  const graph = element.appendChild(el("div", { class: "graph" }));
  const family = getComputedStyle(document.body).fontFamily;
  let drawnSize = "";
  /** @type {Promise<void> | undefined} */
  let waitingForPlotly;
  /** The element's width and height, as text to compare. */
  const size = () => `${element.clientWidth}x${element.clientHeight}`;
  const drawIfResized = () => size() !== drawnSize && draw();

  /** The figure last drawn, without its points, as JSON. */
  let drawnStyle = "";
  let [moving, mustRedraw] = [false, false];

  /**
   * Move the points of some traces. That takes a frame or two and would undo any drawing in between, so
   * drawing waits until it is done.
   * @param {object} frame
   */
  async function move(frame) {
    [moving, mustRedraw] = [true, false];
    await Plotly.animate(graph, frame, AT_ONCE).catch(reportError);
    moving = false;
    if (mustRedraw) draw();
  }

  /**
   * Build the figure for the element's size and draw it, loading Plotly first if necessary.
   * @param {boolean} [isStale] Whether Plotly may have changed the figure itself.
   */
  function draw(isStale) {
    if (isStale) drawnStyle = "";
    // The size is read before `build` changes the page, so that the browser lays the page out only once.
    const { clientWidth: width, clientHeight: height } = element;
    drawnSize = size();
    // If this size lasts for less than a frame, the ResizeObserver never hears of it.
    requestAnimationFrame(drawIfResized);
    const figure = width && height && build(width, height);
    if (!figure) return;
    if (!hasPlotly())
      return void (waitingForPlotly ??= loadPlotly().then(
        () => draw(),
        () => fail(NO_PLOTLY),
      ));
    if (moving) return void (mustRedraw = true);
    const { data, layout } = figure;
    const first = !graph.on;
    Object.assign(layout, { width, height });
    layout.font = { ...layout.font, family };
    layout.hoverlabel = { ...layout.hoverlabel, font: { ...layout.hoverlabel?.font, family } };
    const before = drawnStyle;
    drawnStyle = JSON.stringify([
      layout,
      data.map((/** @type {Figure} */ trace) => ({ ...trace, x: null, y: null })),
    ]);
    // If only the points of a `refillable` figure have changed, moving them takes half the time of a redraw.
    if (figure.refillable && drawnStyle === before) {
      const traces = changedTraces(data, graph.data ?? []);
      return void move({ data: traces.map((index) => ({ x: data[index].x, y: data[index].y })), traces });
    }
    Plotly.react(graph, data, layout, CONFIG);
    if (first) for (const [event, handle] of Object.entries(handlers)) graph.on?.(event, handle);
  }

  new ResizeObserver(drawIfResized).observe(element);
  watch(() => [isDark(), state.presenting], draw);
  return draw;
}

/** The figures that `showFigure` has mounted, by the id of their element. @type {Map<string, {figure: Figure | null, draw?: () => void}>} */
const sent = new Map();

/**
 * Show a figure that the server sends whole, or hide its element for null.
 * @param {string} id
 * @param {Figure | null} figure
 * @param {Record<string, (event: any) => unknown>} [handlers] Those of the first call for an element are kept.
 */
export function showFigure(id, figure, handlers) {
  const place = Object.assign(sent.get(id) ?? { figure }, { figure });
  sent.set(id, place);
  byId(id).hidden = !figure;
  if (place.draw) place.draw();
  else place.draw = mount(byId(id), () => styled(place.figure), handlers);
}
