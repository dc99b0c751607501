/* The activity on view, and the ways to look at it: the chosen point, the pin and the zoom. */
/** @import { Point, SavedDocument } from "../requests/server.js" */
/** @import { Drawn, Entry, Zoom } from "./types.js" */
import { dismiss } from "./failures.mjs";
import { same } from "./json.mjs";
import { state, update, watch } from "./store.mjs";
import { neighbour, pointOf } from "./view.mjs";

const LEAST_ZOOM = 10;
const ZOOM_MARGIN = 0.08;

/** The open activity with this id. @param {number | null | undefined} id */
export const entryOf = (id) => state.entries.find((entry) => entry.id === id);

/** The activity on view. There is none only until the first has opened. */
export const current = () => /** @type {Drawn | undefined} */ (entryOf(state.currentId));

/** Whether an activity is a run of the simulated season. @param {Entry} entry */
export const isInSeason = ({ demo }) => Boolean(demo?.startsWith("season-"));

/** The point of the elbow that is on view. @param {Drawn} entry */
export const chosenPoint = (entry) => pointOf(entry.view, entry.document.chosen);

/**
 * Call `draw` with the activity on view and its chosen point, now and whenever a value from `pick` is
 * replaced.
 * @param {(entry: Drawn, point: Point) => unknown[]} pick
 * @param {(entry: Drawn, point: Point) => unknown} draw
 */
export function watchCurrent(pick, draw) {
  /** Call `use` with the activity on view and its chosen point, if there is one. */
  const on = (/** @type {typeof draw} */ use) => {
    const entry = current();
    return entry && use(entry, chosenPoint(entry));
  };
  watch(
    () => /** @type {unknown[] | undefined} */ (on(pick)) ?? [],
    () => on(draw),
  );
}

/**
 * The open activities, with this one replacing the one of its id, or else added at the end.
 * @param {Entry} entry
 */
export function withEntry(entry) {
  const index = state.entries.findIndex(({ id }) => id === entry.id);
  return index < 0 ? [...state.entries, entry] : state.entries.with(index, entry);
}

/**
 * Change some fields of an open activity, if it is still open.
 * @param {number} id
 * @param {Partial<Entry>} changes
 */
export function amendEntry(id, changes) {
  const entry = entryOf(id);
  if (entry) update({ entries: withEntry({ ...entry, ...changes }) });
}

/**
 * Change some fields of an open activity's document, which needs no new view.
 * @param {Partial<SavedDocument>} changes
 * @param {Entry | undefined} entry
 */
function amendDocument(changes, entry) {
  if (entry) update({ entries: withEntry({ ...entry, document: { ...entry.document, ...changes } }) });
}

/** @typedef {(count: number, id: number, isStillWanted: () => boolean) => Promise<unknown>} CountRequest */

/** An exported page has no server to ask. @type {CountRequest | undefined} */
let requestCount;
/**
 * The latest choice, while the server is being asked for it.
 * @type {{id: number, count: number} | undefined}
 */
let awaited;
/** The error about the last count that was refused. @type {unknown} */
let refusal;

/** Set how `choose` gets a segmentation that the view lacks. @param {CountRequest} request */
export const onMissingCount = (request) => void (requestCount = request);

/**
 * Show the segmentation with this many changepoints.
 * @param {number | null} count Null goes to the suggestion.
 */
export async function choose(count, id = state.currentId) {
  const entry = entryOf(id);
  awaited = undefined;
  const stale = state.failures.findIndex((failure) => failure === refusal);
  if (stale >= 0) dismiss(stale);
  if (count === null || entry?.view?.path.some((point) => point.count === count))
    return amendDocument({ chosen: count }, entry);
  if (!entry || !requestCount) return;
  const choice = (awaited = { id: entry.id, count });
  const outcome = await requestCount(count, entry.id, () => awaited === choice);
  if (outcome === "refused") refusal = state.failures.at(-1);
  if (awaited === choice) awaited = undefined;
}

/** Pin the segmentation with this many changepoints, or none. @param {number | null} count */
export function pin(count) {
  const entry = current();
  if (!entry) return;
  const unpinned = { ...entry, view: { ...entry.view, pinned: null } };
  if (entry.document.pinned_boundaries) amendDocument({ pinned: count, pinned_boundaries: null }, unpinned);
  else amendDocument({ pinned: count }, entry);
}

/** Show or hide the laps of this activity. The choice is not remembered for the next. */
export function toggleLaps() {
  const entry = current();
  if (entry)
    amendDocument({ display: { ...entry.document.display, laps: !entry.document.display.laps } }, entry);
}

/**
 * Show one changepoint more or fewer. Without a server, the step is to the view's next point.
 * @param {number} direction
 */
export function stepAlongElbow(direction) {
  const entry = current();
  if (!entry) return;
  const [{ view }, point] = [entry, chosenPoint(entry)];
  const from = awaited?.id === entry.id ? awaited.count : point.count;
  const count = requestCount ? from + Math.sign(direction) : neighbour(view, point, direction)?.count;
  if (count !== undefined && (!requestCount || (view.fewest <= count && count <= view.most))) choose(count);
}

/**
 * The zoom that shows these samples, within the activity and at least `LEAST_ZOOM` samples wide.
 * @param {Drawn} entry
 * @param {[number, number]} samples
 * @returns {Zoom}
 */
function zoomFor({ view }, [from, to]) {
  const last = view.x.length - 1;
  const extra = Math.ceil(Math.max(0, LEAST_ZOOM - (to - from)) / 2);
  if (from - extra <= 0 && to + extra >= last) return null;
  return [Math.max(from - extra, 0), Math.min(to + extra, last)];
}

/**
 * The zoom that shows a segment, with a little of its neighbours.
 * @param {Drawn} entry
 * @param {{start: number, end: number}} segment
 */
export function zoomOn(entry, { start, end }) {
  const margin = Math.round(ZOOM_MARGIN * (end - start));
  return zoomFor(entry, [start - margin, end + margin]);
}

/** Zoom in on a segment, or out again if the zoom is on it. @param {{start: number, end: number}} segment */
export function toggleZoomOn(segment) {
  const entry = current();
  const zoom = entry ? zoomOn(entry, segment) : null;
  update({ zoom: same(zoom, state.zoom) ? null : zoom });
}

/** Zoom to a range of samples, or with null to the whole activity. @param {Zoom} samples */
export function zoomTo(samples) {
  const entry = current();
  if (entry) update({ zoom: samples && zoomFor(entry, samples) });
}
