/* Local and session storage. Every record is `{version, ...}`; docs/architecture.md lists the formats. */
/** @import { SavedDocument } from "./server.js" */
/** @import { Entry, Settings, State } from "./types.js" */
import { same } from "./json.mjs";
import { tell } from "./notices.mjs";
import { state, update } from "./store.mjs";

const PREFIX = "npcp.";
/**
 * Any other record is at version 1. Each version so far only adds to the one before.
 * @type {Record<string, number>}
 */
const VERSIONS = { work: 2 };
export const NEWER =
  "This browser holds data from a newer version of npcp, which this one leaves untouched. " +
  "Changes here may not be kept: update npcp.";

/** @typedef {"localStorage" | "sessionStorage"} Shelf */

/** A newer version's work refers to documents whose ids this one would use again. */
let sessionIsNewer = false;
let toldOfNewer = false;

export { tell };

/**
 * Gives undefined for a record of a newer version, and null for none. Even naming a storage throws where
 * the browser has it switched off.
 * @param {Shelf} shelf
 * @param {string} key
 */
function read(shelf, key) {
  try {
    const record = JSON.parse(globalThis[shelf].getItem(PREFIX + key) ?? "null");
    if (!(record?.version > (VERSIONS[key] ?? 1))) return record?.version >= 1 ? record : null;
  } catch {
    return null;
  }
  sessionIsNewer ||= shelf === "sessionStorage";
  if (toldOfNewer) return;
  toldOfNewer = true;
  tell(NEWER);
}

/**
 * Says whether it is stored. A record of null is removed.
 * @param {Shelf} shelf
 * @param {string} key
 * @param {object | null} record
 */
function write(shelf, key, record) {
  if (shelf === "sessionStorage" ? sessionIsNewer : read(shelf, key) === undefined) return false;
  try {
    const text = record && JSON.stringify({ ...record, version: VERSIONS[key] ?? 1 });
    if (text) globalThis[shelf].setItem(PREFIX + key, text);
    else globalThis[shelf].removeItem(PREFIX + key);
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

/** Names go no further than the activities do. */
const athletesShelf = (keep = state.keeping.keep) => (keep ? "localStorage" : "sessionStorage");

function storedKeeping() {
  const { keep, count } = read("localStorage", "keeping") ?? {};
  return { keep: typeof keep === "boolean" ? keep : null, count: Number(count) || 0 };
}

/** @param {any} list @returns {State["athletes"]["list"]} */
export const soundAthletes = (list) =>
  (Array.isArray(list) ? list : [])
    .filter((each) => typeof each?.id === "string" && typeof each.name === "string")
    .map(({ id, name, zones }) => ({ id, name, zones: { ...zones } }));

/** Take up what is stored, now and whenever another tab changes it. */
export function restoreSettings() {
  function restore() {
    const { athlete = {}, display = {}, theme = null, askedMaximum } = read("localStorage", "settings") ?? {};
    const keeping = storedKeeping();
    // Another tab may have begun to keep, and this one's athletes then join its own.
    const stored = [read(athletesShelf(keeping.keep), "athletes"), read("sessionStorage", "athletes")];
    const everyone = stored.flatMap((record) => soundAthletes(record?.list));
    const list = everyone.filter(({ id }, index) => everyone.findIndex((each) => each.id === id) === index);
    const wanted = state.athletes.list.length ? state.athletes.chosen : stored[0]?.chosen;
    const athletes = { list, chosen: list.some(({ id }) => id === wanted) ? wanted : "" };
    const found = {
      settings: { athlete, display: lasting(display), theme, askedMaximum },
      keeping,
      athletes,
    };
    const differs = (/** @type {[string, unknown]} */ [name, part]) =>
      !same(part, state[/** @type {keyof State} */ (name)]);
    update(Object.fromEntries(Object.entries(found).filter(differs)));
    if (keeping.keep && stored[1]) rememberAthletes({});
  }
  restore();
  addEventListener("storage", ({ key }) => (key ?? PREFIX).startsWith(PREFIX) && restore());
}

/** Says whether the browser will remember it. @param {Partial<State["keeping"]>} changes */
export function rememberKeeping(changes) {
  // A count must not undo another tab's forgetting, of which this one may not have heard yet.
  const keeping = { ...storedKeeping(), ...changes };
  const stored = keeping.keep !== null && write("localStorage", "keeping", keeping);
  if (stored || changes.keep === false) update({ keeping });
  return stored;
}

/** @param {Partial<State["athletes"]>} changes */
export function rememberAthletes(changes) {
  update({ athletes: { ...state.athletes, ...changes } });
  const stored = write(athletesShelf(), "athletes", state.athletes.list.length ? state.athletes : null);
  if (stored && state.keeping.keep) write("sessionStorage", "athletes", null);
}

/** Remove every record, of whatever version. Only the user's "Forget everything" does so. */
export function forgetRecords() {
  for (const shelf of /** @type {Shelf[]} */ (["localStorage", "sessionStorage"])) {
    try {
      for (const key of Object.keys(globalThis[shelf]))
        if (key.startsWith(PREFIX)) globalThis[shelf].removeItem(key);
    } catch {
      // A storage that is switched off holds nothing.
    }
  }
  sessionIsNewer = false;
  update({
    settings: { athlete: {}, display: {}, theme: null },
    keeping: { keep: null, count: 0 },
    athletes: { list: [], chosen: "" },
  });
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
  const entries = state.entries.map((entry) => {
    const { id, demo, ownSettings, key, athleteId, shelved, kept, listed } = entry;
    const { chosen, pinned } = entry.document;
    const name = entry.view?.name ?? entry.name;
    return { id, demo, ownSettings, chosen, pinned, key, athleteId, name, shelved, kept, listed };
  });
  write("sessionStorage", "work", { current: state.currentId, entries });
}

/**
 * With no room, the earlier document goes too, or a reload would bring it back as if it were the latest.
 * @param {number} id
 * @param {SavedDocument | null} saved
 */
export function writeDocument(id, saved) {
  const stored = write("sessionStorage", `analysis.${id}`, saved && { document: saved });
  if (!stored) write("sessionStorage", `analysis.${id}`, null);
  return stored;
}
