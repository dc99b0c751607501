/* Changes to an analysis that the server works out. */
/** @import { Athlete, Display, Method, Revision, SavedDocument } from "./server.js" */
/** @import { Asked, Drawn, Entry } from "../state/types.js" */
import { zonesOf } from "../state/athletes.mjs";
import { current, entryOf, onMissingCount, withEntry } from "../state/current.mjs";
import { clearFailures, fail } from "../state/failures.mjs";
import { same } from "../state/json.mjs";
import { inTurn } from "../state/queue.mjs";
import { lasting, remember } from "../state/settings.mjs";
import { state, update } from "../state/store.mjs";
import { along, unpack } from "../state/view.mjs";
import { ask, isUnanswered } from "./server.mjs";

export { inTurn };

/** @typedef {(athleteId: string | undefined, zones: Athlete) => Promise<void>} StoreZones */

/** @type {StoreZones | undefined} */
let storeZones;

/**
 * Set the function that stores an athlete's zones when the user has changed them.
 * @param {StoreZones} store
 */
export function onZonesChanged(store) {
  storeZones = store;
}

/**
 * The fields of a saved analysis that say which segmentations are chosen and pinned. A document of an earlier
 * release may lack some.
 * @param {SavedDocument} saved
 */
function choicesOf({ chosen = null, pinned = null, pinned_boundaries = null }) {
  return { chosen, pinned, pinned_boundaries };
}

/**
 * Decide which segmentation is chosen and pinned after a revision, and remember those of the method before.
 * @param {Entry} latest The entry as it is now, with any click that came while the request was out.
 * @param {SavedDocument} changed The document that the server gave.
 * @param {Asked<Revision>} wanted
 * @param {string | undefined} signalBefore What `auto` stood for before the revision.
 * @param {string} signal What it stands for now.
 */
function withChoices(latest, changed, wanted, signalBefore, signal) {
  // Another sport or correction gives every method another path, on which the old choices mean nothing.
  if (wanted.edit || wanted.earlier || wanted.sport) {
    const cleared = { chosen: null, pinned: null, pinned_boundaries: null };
    return { saved: changed, searches: latest.searches.map((search) => ({ ...search, ...cleared })) };
  }
  const before = latest.document;
  if (same(before.method, changed.method) || !wanted.method) {
    const chosen = wanted.chosen ?? before.chosen;
    return { saved: { ...changed, ...choicesOf(before), chosen }, searches: latest.searches };
  }
  const left = { ...choicesOf(before), method: resolved(before.method, signalBefore) };
  const searches = [left, ...latest.searches.filter(({ method }) => !same(method, left.method))];
  const found = searches.find(({ method }) => same(method, resolved(changed.method, signal)));
  return { saved: { ...changed, ...found, method: changed.method }, searches };
}

/**
 * The method, with `auto` replaced by the signal that it chose.
 * @param {Method} method
 * @param {string} [signal]
 */
const resolved = (method, signal) =>
  /** @type {Method} */ (signal && signal !== "series" ? { ...method, by: signal } : method);

/**
 * Send an open activity's changes to the server, and apply the revised analysis and view. Gives null if it
 * refuses the changes.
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
  const latest = (!replaces && entryOf(entry.id)) || entry;
  if (latest.document.chosen !== entry.document.chosen) wanted = { ...wanted, chosen: undefined };
  const unchanged = Object.entries(entry.document).filter(([key]) => reply.unchanged.includes(key));
  const changed = { ...Object.fromEntries(unchanged), ...reply.changes };
  const { saved, searches } = withChoices(latest, changed, wanted, entry.view?.signal, reply.view.signal);
  const revised = { ...latest, ...also, document: saved, view: unpack(reply.view), searches };
  // A remembered choice may be of a segmentation that the new view lacks, which the server then adds.
  /** Whether the revised view has the segmentation with this count. Null, the suggestion, is always there. */
  const isInView = (/** @type {number | null} */ count) =>
    count === null || revised.view.path.some((point) => point.count === count);
  const lacksChoice = !isInView(saved.chosen) || !isInView(saved.pinned) || saved.pinned_boundaries;
  if (wanted.method && lacksChoice) return revise(revised, {}, {}, true);
  update({ entries: withEntry(revised) });
  return revised;
}

/**
 * Make sure that an activity has its view, in the user's units and its athlete's zones unless it has its own.
 * Call it within `inTurn`.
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
  if (entry.view && isAsWanted) return /** @type {Drawn} */ (entry);
  const drawn = await revise(entry, wanted, {}, replaces);
  // Stored zones that the server refuses must not keep the activity shut, since they are corrected in it.
  return drawn ?? (isAsWanted || wasUnanswered() ? null : revise(entry, {}, {}, replaces));
}

/** Whether the last failure was a request with no answer, rather than a refusal. */
const wasUnanswered = () => isUnanswered(state.failures.at(-1)?.text);

/**
 * Change an analysis, by default the current one, and remember the units or zones that it then has.
 * @param {(entry: Drawn) => Asked<Revision> | null} changes Read when its turn comes. Null changes nothing.
 * @param {(before: Drawn) => Partial<Entry>} [also] What else changes in the entry, unless it is refused.
 * @returns {Promise<"changed" | "unchanged" | "refused" | "unanswered">}
 */
export function change(changes, also, id = state.currentId) {
  return inTurn(async () => {
    // It is meant for the activity that was on view, though another may have been opened since.
    const open = entryOf(id);
    if (!open) return "unchanged";
    const entry = open.view ? /** @type {Drawn} */ (open) : await ready(open);
    const wanted = entry && changes(entry);
    if (entry) clearFailures();
    if (entry && !wanted) return "unchanged";
    const revised = wanted && (await revise(entry, wanted, also?.(entry)));
    if (!revised) return wasUnanswered() ? "unanswered" : "refused";
    if (wanted.display && !revised.ownSettings) remember({ display: lasting(revised.document.display) });
    if (wanted.athlete && !revised.ownSettings)
      await storeZones?.(revised.athleteId, revised.document.athlete);
    return "changed";
  });
}

onMissingCount((chosen, id, isStillWanted) =>
  change(() => (isStillWanted() ? { chosen } : null), undefined, id),
);

/**
 * Plot against time or distance. The view holds both axes, so this needs no server.
 * @param {Display["axis"]} axis
 */
export const changeAxis = (axis) =>
  inTurn(async () => {
    const entry = current();
    if (!entry) return;
    const saved = { ...entry.document, display: { ...entry.document.display, axis } };
    update({ entries: withEntry({ ...entry, document: saved, view: along(entry.view, axis) }) });
    if (!entry.ownSettings) remember({ display: lasting(saved.display) });
  });

/**
 * A method with the penalties that were last used for its signal and model, each of which has its own scale.
 * @param {Entry} entry
 * @param {Method} wanted
 */
function withOwnPenalties({ searches, view }, wanted) {
  const by = wanted.by === "auto" ? view?.signal : wanted.by;
  const last = searches.find(({ method }) => method.by === by && method.model === wanted.model);
  return {
    ...wanted,
    min_penalty: last?.method.min_penalty ?? null,
    max_penalty: last?.method.max_penalty ?? null,
  };
}

/**
 * The request that changes some settings of one group, or null if they have those values already.
 * @param {Entry} entry
 * @param {"method" | "athlete" | "display"} group
 * @param {Record<string, unknown>} changes The server checks them.
 * @returns {Asked<Revision> | null}
 */
export function settingsRequest(entry, group, changes) {
  const shown =
    group === "method" ? resolved(entry.document.method, entry.view?.signal) : entry.document[group];
  const values = { ...entry.document[group], ...changes };
  if (same(values, entry.document[group]) || same({ ...shown, ...changes }, shown)) return null;
  const rescaled = "by" in changes || "model" in changes;
  return { [group]: rescaled ? withOwnPenalties(entry, /** @type {Method} */ (values)) : values };
}

/**
 * Change one setting of the current analysis, unless it has that value already.
 * @param {"method" | "athlete" | "display"} group
 * @param {string} name
 * @param {unknown} value
 */
export const changeSetting = (group, name, value) =>
  change((entry) => settingsRequest(entry, group, { [name]: value }));
