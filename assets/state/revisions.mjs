/* Changes to an analysis that the server works out. */
/** @import { Method, Revision } from "./server.js" */
/** @import { Asked, Drawn, Entry } from "./types.js" */
import { current, withEntry } from "./current.mjs";
import { clearFailures, fail } from "./failures.mjs";
import { same } from "./json.mjs";
import { ask } from "./server.mjs";
import { remember, writeDocument } from "./storage.mjs";
import { state, update } from "./store.mjs";
import { unpack } from "./view.mjs";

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
 * @returns {Promise<Drawn | null>}
 */
async function revise(entry, wanted) {
  const reply = await ask(
    "revise",
    { document: entry.document, ...wanted },
    wanted.method ? "Searching" : "Drawing",
  );
  if ("error" in reply) {
    fail(reply.error);
    return null;
  }
  // The elbow stays clickable while the request is out, so the choice is read only now.
  const latest = state.entries.find(({ id }) => id === entry.id) ?? entry;
  const { method, chosen, pinned } = latest.document;
  const searches = [{ method, chosen, pinned }, ...latest.searches];
  const changed = { ...entry.document, ...reply.changes };
  const saved = { ...changed, ...searches.find((search) => same(search.method, changed.method)) };
  const stored = writeDocument(entry.id, saved);
  const revised = { ...latest, document: saved, view: unpack(reply.view), searches, stored };
  update({ entries: withEntry(revised) });
  return revised;
}

/**
 * An entry with a view, in the remembered settings unless it has its own. Call it in turn.
 * @param {Entry | undefined} entry
 */
export async function ready(entry) {
  if (!entry) return null;
  const { athlete, display } = entry.document;
  const wanted = entry.ownSettings
    ? { athlete, display }
    : {
        athlete: { ...athlete, ...state.settings.athlete },
        display: { ...display, ...state.settings.display },
      };
  return entry.view && same(wanted, { athlete, display })
    ? /** @type {Drawn} */ (entry)
    : revise(entry, wanted);
}

/**
 * Change the current analysis.
 * @param {(entry: Drawn) => Asked<Revision> | null} changes Read when its turn comes. Null changes nothing.
 */
export const change = (changes) =>
  inTurn(async () => {
    const entry = current();
    const wanted = entry && changes(entry);
    clearFailures();
    const revised = wanted && (await revise(entry, wanted));
    if (!revised) return;
    if (wanted.display) remember({ display: revised.document.display });
    if (wanted.athlete && !revised.ownSettings) remember({ athlete: revised.document.athlete });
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
