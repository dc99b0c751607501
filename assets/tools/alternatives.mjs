/* The Alternatives tab: the main segmentations, or all, as strips on the timeline's x axis, and the pin. */
/** @import { Axis } from "../charts/axis.mjs" */
/** @import { Differences, Point } from "../requests/server.js" */
/** @import { Drawn, View } from "../state/types.js" */
import { axisOf } from "../charts/axis.mjs";
import { changesInWords } from "../charts/elbow.mjs";
import { showPairs } from "../charts/figures.mjs";
import { enable, keepAsOption, onAction } from "../page/controls.mjs";
import { all, byId, el, fill, hint, zoneLabel, unbroken } from "../page/dom.mjs";
import { reporter } from "../requests/reports.mjs";
import { ask } from "../requests/server.mjs";
import { choose, chosenPoint, current, pin } from "../state/current.mjs";
import { fail } from "../state/failures.mjs";
import { state } from "../state/store.mjs";
import { pointOf, segmentsOf } from "../state/view.mjs";
import { watchTool } from "./tabs.mjs";

const MAP_PX = 480;
const LABEL_PX = 15;
const SHOWN = "alternatives-shown";

/**
 * For each view, what its main segmentations add, by their counts. It is empty until the server has answered.
 * @type {WeakMap<View["path"], Map<number, string>>}
 */
const mainOf = new WeakMap();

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
      `var(--card) ${at(start)} calc(${at(start)} + var(--gap)), ${view.colours[colour]} 0 ${at(end)}`,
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

/**
 * A segmentation that can be clicked, with the strip as its `--stripes`.
 * @param {Drawn} entry
 * @param {Point} point
 * @param {Axis} axis
 */
const option = (entry, point, axis) =>
  el("div", {
    id: `strip-${point.count}`,
    role: "option",
    "aria-selected": String(point === chosenPoint(entry)),
    class: point.count === entry.document.pinned && !entry.view.pinned && "pinned",
    "data-action": "strip",
    "data-value": point.count,
    "--stripes": stripes(entry.view, point, axis),
  });

/**
 * The main segmentations with what each adds, and after them the pinned and the chosen one if they are others.
 * @param {Drawn} entry
 * @param {Axis} axis
 */
function mainStrips(entry, axis) {
  const { view, document: saved } = entry;
  if (!mainOf.has(view.path)) requestMain(entry);
  const captions = new Map(mainOf.get(view.path));
  const { count } = chosenPoint(entry);
  if (saved.pinned != null && !view.pinned && !captions.has(saved.pinned))
    captions.set(saved.pinned, "Pinned");
  if (!captions.has(count)) captions.set(count, "On view");
  return [...captions].map(([count, words]) => {
    const title = changesInWords(count) + (count === view.suggested ? ", suggested" : "");
    return fill(option(entry, pointOf(view, count), axis), el("strong", {}, title), " ", unbroken(words));
  });
}

/** Ask for an analysis's main segmentations, and draw them. @param {Drawn} entry */
async function requestMain({ view, document }) {
  mainOf.set(view.path, new Map());
  const reply = await ask("alternatives", { document }, "Working");
  if ("error" in reply) {
    mainOf.delete(view.path);
    return fail(reply.error);
  }
  mainOf.set(view.path, new Map(reply.main));
  redraw();
}

/**
 * A thin strip for every segmentation, with as many numbered as there is room for.
 * @param {Drawn} entry
 * @param {Axis} axis
 */
function allStrips(entry, axis) {
  const { path } = entry.view;
  const chosen = path.indexOf(chosenPoint(entry));
  const height = Math.min(Math.max(Math.floor(MAP_PX / path.length), 7), 24);
  const every = Math.ceil(LABEL_PX / height);
  byId("path-map").style.setProperty("--strip", `${height}px`);
  return path.map((point, index) => {
    const strip = option(entry, point, axis);
    strip.title = changesInWords(point.count);
    strip.setAttribute("aria-label", strip.title);
    if (index === chosen || (index % every === 0 && Math.abs(index - chosen) >= every))
      strip.dataset.number = String(point.count);
    return strip;
  });
}

/** Draw the strips from coarse to fine, on the timeline's axis. @param {Drawn} entry @param {Point} shown */
function drawStrips(entry, shown) {
  const { view } = entry;
  const axis = axisOf(view, view.timeline, state.zoom, byId("alternatives-tool").clientWidth);
  const map = fill(byId("path-map"), (state.options[SHOWN] === "all" ? allStrips : mainStrips)(entry, axis));
  map.dataset.shown = state.options[SHOWN];
  map.style.marginInline = `${axis.margin.l}px ${axis.margin.r}px`;
  map.setAttribute("aria-activedescendant", `strip-${shown.count}`);
  drawFrozenPin(view, axis);
  drawAxis(axis);
}

/** Draw the strips of the activity on view again, if the tab is open. */
function redraw() {
  const entry = current();
  if (entry && state.tab === "alternatives") drawStrips(entry, chosenPoint(entry));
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
  keepAsOption(SHOWN);
  watchTool("alternatives", drawStrips, (entry) => [entry.document.pinned, state.zoom, state.options[SHOWN]]);
  watchTool("alternatives", drawPin, (entry) => [entry.document.pinned]);

  let width = 0;
  new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width && contentRect.width !== width) requestAnimationFrame(redraw);
    width = contentRect.width;
  }).observe(byId("alternatives-tool"));

  byId("path-map").addEventListener("keydown", (event) => {
    const direction = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    const strips = all("[role=option]", byId("path-map"));
    strips[strips.findIndex((strip) => strip.getAttribute("aria-selected") === "true") + direction]?.click();
  });
  onAction("strip", (count) => choose(Number(count)));
  onAction("pin", () => {
    const entry = current();
    if (entry) pin(chosenPoint(entry).count);
  });
  onAction("unpin", () => pin(null));
}
