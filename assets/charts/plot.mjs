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

/** @type {Record<string, string>} */
const colours = {};

/** @param {string} variable */
function resolve(variable) {
  const probe = document.body.appendChild(el("span", { hidden: true }));
  probe.style.color = variable;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/** A presentation grows with a screen beyond 1280x720, as its type does in `presentation.css`. */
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
    return part.startsWith("var(") ? (colours[isDark() + part] ??= resolve(part)) : part;
  return part && Object.fromEntries(Object.entries(part).map(([name, value]) => [name, styled(value, name)]));
}

/** @param {unknown[]} one @param {unknown[]} other */
const samePoints = (one = [], other = []) =>
  one.length === other.length && one.every((value, index) => Object.is(value, other[index]));

/**
 * The places of the traces whose points have changed, and of the last of each panel, which Plotly would
 * otherwise wipe.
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
 * Returns the function that draws the figure again.
 * @param {HTMLElement} element
 * @param {(width: number, height: number) => Figure | null | undefined} build Gives a styled figure, if there is one yet.
 * @param {Record<string, (event: any) => unknown>} handlers Of Plotly's events.
 */
export function mount(element, build, handlers = {}) {
  /** @type {HTMLElement & {on?: (event: string, handle: Function) => void, data?: Figure[]}} */
  const graph = element.appendChild(el("div", { class: "graph" }));
  const family = getComputedStyle(document.body).fontFamily;
  let drawnSize = "";
  /** @type {Promise<void> | undefined} */
  let awaited;
  const size = () => `${element.clientWidth}x${element.clientHeight}`;

  /** All of the figure last drawn but its points. */
  let look = "";
  let [moving, overtaken] = [false, false];

  /** A move takes a frame or two, and would undo whatever was drawn meanwhile. @param {object} frame */
  async function move(frame) {
    [moving, overtaken] = [true, false];
    await Plotly.animate(graph, frame, AT_ONCE).catch(reportError);
    moving = false;
    if (overtaken) draw();
  }

  /** @param {boolean} [afresh] Whether Plotly may have changed the figure itself. */
  function draw(afresh) {
    if (afresh) look = "";
    // Read before `build` changes the page, which would have it laid out twice.
    const { clientWidth: width, clientHeight: height } = element;
    drawnSize = size();
    const figure = width && height && build(width, height);
    if (!figure) return;
    if (!hasPlotly())
      return void (awaited ??= loadPlotly().then(
        () => draw(),
        () => fail(NO_PLOTLY),
      ));
    if (moving) return void (overtaken = true);
    const { data, layout } = figure;
    const first = !graph.on;
    Object.assign(layout, { width, height });
    layout.font = { ...layout.font, family };
    layout.hoverlabel = { ...layout.hoverlabel, font: { ...layout.hoverlabel?.font, family } };
    const before = look;
    look = JSON.stringify([
      layout,
      data.map((/** @type {Figure} */ trace) => ({ ...trace, x: null, y: null })),
    ]);
    // Where the figure says so, moving its points takes half the time of drawing it.
    if (figure.refillable && look === before) {
      const traces = changedTraces(data, graph.data ?? []);
      return void move({ data: traces.map((index) => ({ x: data[index].x, y: data[index].y })), traces });
    }
    Plotly.react(graph, data, layout, CONFIG);
    if (first) for (const [event, handle] of Object.entries(handlers)) graph.on?.(event, handle);
  }

  new ResizeObserver(() => size() !== drawnSize && draw()).observe(element);
  watch(() => [isDark(), state.presenting], draw);
  return draw;
}

/** @type {Map<string, {figure: Figure | null, draw?: () => void}>} */
const sent = new Map();

/**
 * Show a figure that the server sends whole, or hide its element for null.
 * @param {string} id
 * @param {Figure | null} figure
 */
export function showFigure(id, figure) {
  const place = Object.assign(sent.get(id) ?? { figure }, { figure });
  sent.set(id, place);
  byId(id).hidden = !figure;
  if (place.draw) place.draw();
  else place.draw = mount(byId(id), () => styled(place.figure));
}
