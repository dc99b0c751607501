/* The page's one state. Actions replace parts of it with `update`, and panels draw from it with `watch`. */
/** @import { State } from "./types.js" */

/** @type {Readonly<State>} */
export const state = {
  entries: [],
  currentId: null,
  zoom: null,
  picked: null,
  highlight: null,
  settings: { athlete: {}, display: {}, theme: null },
  keeping: { keep: null, unsaved: [] },
  athletes: { list: [], chosen: "" },
  listings: null,
  adding: null,
  notices: [],
  failures: [],
  busy: [],
  reconnections: 0,
  page: "analysis",
  presenting: false,
  systemIsDark: false,
  tab: "segments",
  step: "idea",
  options: {},
  views: {},
  drafts: [],
};

/** The parts of the state that refer to samples of the current activity, and are cleared when it changes. */
export const UNMARKED = { zoom: null, picked: null, highlight: null, views: {} };

/** @type {(() => void)[]} */
const watchers = [];

/** Replace parts of the state, and run the watchers. @param {Partial<State>} changes */
export function update(changes) {
  const isAnother = changes.currentId !== undefined && changes.currentId !== state.currentId;
  Object.assign(state, isAnother && UNMARKED, changes);
  for (const watcher of watchers) watcher();
}

/**
 * Draw now, and again whenever one of the picked values is replaced. No part of the state changes in place.
 * @param {() => unknown[]} pick
 * @param {() => unknown} draw
 */
export function watch(pick, draw) {
  /** @type {unknown[] | undefined} */
  let last;
  /** Call `draw` if any picked value has been replaced since the last time. */
  function watcher() {
    const picked = pick();
    if (last?.length === picked.length && last.every((value, index) => value === picked[index])) return;
    last = picked;
    try {
      draw();
    } catch (error) {
      // One panel's fault must not leave the others stale.
      reportError(error);
    }
  }
  watchers.push(watcher);
  watcher();
}

/** Set a choice that lasts until the page is left. @param {string} id @param {string} value */
export const setOption = (id, value) => update({ options: { ...state.options, [id]: value } });

/** Set a panel's own state for the current activity. @param {string} name @param {unknown} value */
export const setView = (name, value) => update({ views: { ...state.views, [name]: value } });
