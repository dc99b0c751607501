/* The Alternatives tab: every segmentation as a strip on the timeline's x axis, and the pin. */
/** @import { Axis } from "../charts/axis.mjs" */
/** @import { Differences, Point } from "../requests/server.js" */
/** @import { Drawn, View } from "../state/types.js" */
import { axisOf } from "../charts/axis.mjs";
import { changesInWords } from "../charts/elbow.mjs";
import { showPairs } from "../charts/figures.mjs";
import { enable, onAction } from "../page/controls.mjs";
import { byId, el, fill, hint, zoneLabel } from "../page/dom.mjs";
import { reporter } from "../requests/reports.mjs";
import { choose, chosenPoint, current, pin, stepAlongElbow } from "../state/current.mjs";
import { state } from "../state/store.mjs";
import { segmentsOf } from "../state/view.mjs";
import { watchTool } from "./tabs.mjs";

const MAP_PX = 480;
const LABEL_PX = 15;

/**
 * The CSS gradient that draws a segmentation's strip. It is far faster than an element for each segment.
 * @param {View} view
 * @param {Point} point
 * @param {Axis} axis
 */
function stripes(view, point, axis) {
  /** A sample's position along the axis, as a CSS percentage. */
  const at = (/** @type {number} */ sample) => `${100 * axis.share(sample)}%`;
  const stops = segmentsOf(view, point).map(
    ({ start, end, colour }) =>
      `var(--card) ${at(start)} calc(${at(start)} + 1px), ${view.colours[colour]} 0 ${at(end)}`,
  );
  return `linear-gradient(90deg, ${stops.join(", ")})`;
}

/** Repeat the timeline's ticks under the strips, since the timeline may have scrolled out of sight. @param {Axis} axis */
function drawAxis({ range: [from, to], margin, ticks }) {
  const labels = ticks.tickvals.map((tick, index) =>
    el("span", { "--left": (tick - from) / (to - from) }, ticks.ticktext[index]),
  );
  fill(byId("path-axis"), labels).style.marginInline = `${margin.l}px ${margin.r}px`;
}

/**
 * Draw a strip of its own, above the others, for a pinned segmentation that a correction has taken off the
 * elbow.
 * @param {View} view
 * @param {Axis} axis
 */
function drawFrozenPin(view, axis) {
  const { pinned } = view;
  const strip = pinned && el("div", { class: "pinned", "--stripes": stripes(view, pinned, axis) });
  const caption = pinned && hint(`Pinned before your correction: ${changesInWords(pinned.count)}`);
  const frozen = fill(byId("frozen-pin"), caption, strip);
  frozen.hidden = !pinned;
  frozen.style.marginInline = `${axis.margin.l}px ${axis.margin.r}px`;
}

/** Draw one strip for each segmentation, from coarse to fine. @param {Drawn} entry @param {Point} shown */
function drawStrips({ view, document: { pinned } }, shown) {
  const axis = axisOf(view, view.timeline, state.zoom, byId("alternatives-tool").clientWidth);
  const chosen = view.path.indexOf(shown);
  const height = Math.min(Math.max(Math.floor(MAP_PX / view.path.length), 7), 24);
  const every = Math.ceil(LABEL_PX / height);
  const strips = view.path.map((point, index) => {
    const numbered = index === chosen || (index % every === 0 && Math.abs(index - chosen) >= every);
    return el("div", {
      id: `strip-${point.count}`,
      role: "option",
      "aria-selected": String(index === chosen),
      "aria-label": changesInWords(point.count),
      title: changesInWords(point.count),
      class: point.count === pinned && !view.pinned && "pinned",
      "data-action": "strip",
      "data-value": point.count,
      "data-number": numbered && point.count,
      "--stripes": stripes(view, point, axis),
    });
  });
  const map = fill(byId("path-map"), strips);
  map.style.cssText = `--strip: ${height}px; margin-inline: ${axis.margin.l}px ${axis.margin.r}px`;
  drawFrozenPin(view, axis);
  map.setAttribute("aria-activedescendant", strips[chosen].id);
  drawAxis(axis);
}

const compare = reporter("comparison", (/** @type {Differences} */ { title, lists }) =>
  fill(
    byId("comparison"),
    el("h3", {}, title),
    lists.length > 0 && showPairs(el("dl", { class: "differences" }), lists),
  ),
);

/** Draw the zones' legend and the pin's buttons, and ask for the comparison. @param {Drawn} entry @param {Point} point */
function drawPin({ view, document: saved }, point) {
  const zones = view.has["heart-rate"] ? view.zones.names : [];
  fill(
    byId("path-key"),
    zones.map((name, zone) => zoneLabel(name, view.colours[zone])),
  );
  enable(byId("pin"), saved.pinned !== point.count || Boolean(view.pinned));
  byId("unpin").hidden = byId("comparison").hidden = saved.pinned == null;
  if (saved.pinned != null) compare({ document: saved });
}

/** Keep the Alternatives tab drawn while it is open, and connect its strips, keys and pin buttons. */
export function start() {
  watchTool("alternatives", drawStrips, (entry) => [entry.document.pinned, state.zoom]);
  watchTool("alternatives", drawPin, (entry) => [entry.document.pinned]);

  let width = 0;
  new ResizeObserver(([{ contentRect }]) => {
    const entry = current();
    if (entry && contentRect.width && contentRect.width !== width) {
      requestAnimationFrame(() => drawStrips(entry, chosenPoint(entry)));
    }
    width = contentRect.width;
  }).observe(byId("alternatives-tool"));

  byId("path-map").addEventListener("keydown", (event) => {
    const direction = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    stepAlongElbow(direction);
  });
  onAction("strip", (count) => choose(Number(count)));
  onAction("pin", () => {
    const entry = current();
    if (entry) pin(chosenPoint(entry).count);
  });
  onAction("unpin", () => pin(null));
}
