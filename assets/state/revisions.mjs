/* Changes to an analysis that the server works out. */
/** @import { Display, Method, Revision } from "./server.js" */
/** @import { Asked, Drawn, Entry } from "./types.js" */
import { current, withEntry } from "./current.mjs";
import { clearFailures, fail } from "./failures.mjs";
import { same } from "./json.mjs";
import { rememberZones, zonesOf } from "./keeping.mjs";
import { ask } from "./server.mjs";
import { lasting, remember, writeDocument } from "./storage.mjs";
import { state, update } from "./store.mjs";
import { along, unpack } from "./view.mjs";

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * Jobs run in turn, so that each starts from the document that the last one left.
 * @template Result
 * @param {() => Promise<Result>} job
 */
export function inTurn(job) {
  const done = queue.then(job);
  queue = done.catch(reportError);
  return done;
}

/**
 * Have the server draw an entry again. Gives null if it refuses the changes.
 * @param {Entry} entry
 * @param {Asked<Revision>} wanted
 * @param {Partial<Entry>} also What else changes in the entry if it agrees.
 * @param {boolean} replaces Whether it is another version, to take the place of the entry that is open.
 * @returns {Promise<Drawn | null>}
 */
export async function revise(entry, wanted, also = {}, replaces = false) {
  const repaths = wanted.edit || wanted.earlier || wanted.sport;
  const doing = repaths || wanted.method ? "Searching" : "Drawing";
  const reply = await ask("revise", { document: entry.document, ...wanted }, doing);
  if ("error" in reply) {
    fail(reply.error);
    return null;
  }
  // The elbow stays clickable while the request is out, so the choice is read only now.
  const latest = (!replaces && state.entries.find(({ id }) => id === entry.id)) || entry;
  const changed = { ...entry.document, ...reply.changes };
  const { method, chosen, pinned } = repaths ? changed : latest.document;
  // Another sport or correction gives every method another path, on which the old choices mean nothing.
  const earlier = latest.searches.map((search) =>
    repaths ? { ...search, chosen: null, pinned: null } : search,
  );
  const searches = [{ method, chosen, pinned }, ...earlier.filter((search) => !same(search.method, method))];
  const saved = { ...changed, ...searches.find((search) => same(search.method, changed.method)) };
  const stored = writeDocument(entry.id, saved);
  const revised = { ...latest, ...also, document: saved, view: unpack(reply.view), searches, stored };
  update({ entries: withEntry(revised) });
  return revised;
}

/**
 * An entry with a view, in the remembered settings and its athlete's zones, unless it has its own.
 * Call it in turn.
 * @param {Entry | undefined} entry
 */
export async function ready(entry, replaces = false) {
  if (!entry) return null;
  const { athlete, display } = entry.document;
  const wanted = entry.ownSettings
    ? { athlete, display }
    : {
        athlete: zonesOf(entry.athleteId),
        display: { ...display, ...state.settings.display },
      };
  const isAsWanted = same(wanted.display, display) && same({ ...athlete, ...wanted.athlete }, athlete);
  return entry.view && isAsWanted ? /** @type {Drawn} */ (entry) : revise(entry, wanted, {}, replaces);
}

/**
 * Change an analysis, by default the current one.
 * @param {(entry: Drawn) => Asked<Revision> | null} changes Read when its turn comes. Null changes nothing.
 * @param {(before: Drawn) => Partial<Entry>} [also] What else changes in the entry, unless it is refused.
 */
export function change(changes, also, id = state.currentId) {
  return inTurn(async () => {
    // It is meant for the activity that was on view, though another may have been opened since.
    const entry = /** @type {Drawn | undefined} */ (state.entries.find((each) => each.id === id));
    const wanted = entry && changes(entry);
    clearFailures();
    const revised = wanted && (await revise(entry, wanted, also?.(entry)));
    if (!revised) return;
    if (wanted.display) remember({ display: lasting(revised.document.display) });
    if (wanted.athlete && !revised.ownSettings) rememberZones(revised.athleteId, revised.document.athlete);
  });
}

/**
 * The view holds both axes, so this needs no server.
 * @param {Display["axis"]} axis
 */
export const changeAxis = (axis) =>
  inTurn(async () => {
    const entry = current();
    if (!entry) return;
    const saved = { ...entry.document, display: { ...entry.document.display, axis } };
    update({ entries: withEntry({ ...entry, document: saved, view: along(entry.view, axis) }) });
    remember({ display: lasting(saved.display) });
    writeDocument(entry.id, saved);
  });

/**
 * Each signal and model has its own scale of cost, and so keeps its own penalties.
 * @param {Entry} entry
 * @param {Method} wanted
 */
function withOwnPenalties({ searches }, wanted) {
  const last = searches.find(({ method }) => method.by === wanted.by && method.model === wanted.model);
  return {
    ...wanted,
    min_penalty: last?.method.min_penalty ?? null,
    max_penalty: last?.method.max_penalty ?? null,
  };
}

/**
 * @param {"method" | "athlete" | "display"} group
 * @param {string} name
 * @param {unknown} value The server checks it.
 */
export const changeSetting = (group, name, value) =>
  change((entry) => {
    const values = { ...entry.document[group], [name]: value };
    if (same(values, entry.document[group])) return null;
    const rescaled = name === "by" || name === "model";
    return { [group]: rescaled ? withOwnPenalties(entry, /** @type {Method} */ (values)) : values };
  });
