/* What the browser keeps. Every record is `{version, ...}`; docs/architecture.md lists the formats. */
/** @import { SavedDocument } from "./server.js" */
/** @import { Entry, Settings } from "./types.js" */
import { state, update } from "./store.mjs";

const VERSION = 1;

/** @typedef {"localStorage" | "sessionStorage"} Shelf */

/**
 * Even naming a storage throws where the browser has it switched off.
 * @param {Shelf} shelf
 * @param {string} key
 */
function read(shelf, key) {
  try {
    const record = JSON.parse(globalThis[shelf].getItem(`npcp.${key}`) ?? "null");
    return record?.version === VERSION ? record : null;
  } catch {
    return null;
  }
}

/**
 * Says whether there was room. A record of null is removed.
 * @param {Shelf} shelf
 * @param {string} key
 * @param {object | null} record
 */
function write(shelf, key, record) {
  try {
    globalThis[shelf].removeItem(`npcp.${key}`);
    if (record) globalThis[shelf].setItem(`npcp.${key}`, JSON.stringify({ ...record, version: VERSION }));
    return true;
  } catch {
    return false;
  }
}

/**
 * What of a display is remembered. Laps that help with one activity bury the next in lines.
 * @param {Settings["display"]} display
 * @returns {Settings["display"]}
 */
export const lasting = (display) =>
  Object.fromEntries(Object.entries(display ?? {}).filter(([name]) => name !== "laps"));

export function restoreSettings() {
  const { athlete = {}, display = {}, theme = null } = read("localStorage", "settings") ?? {};
  update({ settings: { athlete, display: lasting(display), theme } });
}

/** @param {Partial<Settings>} changes */
export function remember(changes) {
  update({ settings: { ...state.settings, ...changes } });
  write("localStorage", "settings", state.settings);
}

/**
 * What was open in this tab before a reload.
 * @returns {{entries: Entry[], currentId?: number}}
 */
export function readWork() {
  const work = read("sessionStorage", "work");
  const entries = [];
  for (const { chosen, pinned, ...entry } of Array.isArray(work?.entries) ? work.entries : []) {
    const saved = read("sessionStorage", `analysis.${entry.id}`)?.document;
    if (!saved?.activity) continue;
    entries.push({
      ...entry,
      document: { ...saved, chosen, pinned },
      questions: [],
      searches: [],
      stored: true,
    });
  }
  return { entries, currentId: work?.current };
}

export function writeWork() {
  const entries = state.entries.map(({ id, demo, ownSettings, document: { chosen, pinned } }) => ({
    id,
    demo,
    ownSettings,
    chosen,
    pinned,
  }));
  write("sessionStorage", "work", { current: state.currentId, entries });
}

/** @param {number} id @param {SavedDocument | null} saved */
export const writeDocument = (id, saved) =>
  write("sessionStorage", `analysis.${id}`, saved && { document: saved });
