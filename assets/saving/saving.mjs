/* Keeps the open activities and the store in step, whichever of them changes, and in whichever tab. */
/** @import { Activity } from "../store/types.js" */
/** @import { Entry } from "../state/types.js" */
import { withUndoStep } from "../requests/corrections.mjs";
import { onZonesChanged, ready } from "../requests/revisions.mjs";
import { amendEntry, current, entryOf } from "../state/current.mjs";
import { same } from "../state/json.mjs";
import { tell, withdraw } from "../state/notices.mjs";
import { afterEachJob, inTurn } from "../state/queue.mjs";
import { state, update, watch } from "../state/store.mjs";
import { nameOf } from "../state/titles.mjs";
import { activityRecord, basisOf, hasWork, revisionOf, without, workOf } from "../store/records.mjs";
import {
  FAULTS,
  device,
  deviceEvents,
  explain,
  readActivity,
  readListings,
  readProfile,
  session,
  setFact,
  store,
  writeActivity,
} from "./stored.mjs";
import { rememberZones } from "./zones.mjs";

/** A click on the elbow is saved only when no other has followed for so long. */
const SETTLE_MS = 150;
const FIRST_RETRY_MS = 2000;
const LAST_RETRY_MS = 60_000;
const FORGOTTEN =
  "Another tab has forgotten everything. What is open here is no longer kept, and stays until you close it.";
const NO_ROOM_IN_TAB =
  "The browser has no room to remember every open activity after a reload. Keep them on this device, or save them from the Export tab.";

const otherTabs = new BroadcastChannel("npcp.store");

/** Have the other tabs read the store again. */
export const tellOtherTabs = () => otherTabs.postMessage(null);

/**
 * The key under which an activity that is not in the library is stored.
 * @param {Pick<Entry, "demo" | "key">} entry
 */
export const unlistedKey = ({ demo, key }) => demo ?? key ?? "";

/** Whether the store has an open activity's present document. @param {Entry} entry */
const isSaved = (entry) => entry.saved === entry.document;

/**
 * Write an open activity to the store. One that was removed from the library returns only with new work.
 * @param {Entry} entry
 */
async function save(entry) {
  const { id, key = "", document: saved, athleteId, ownSettings, listing } = entry;
  const record = activityRecord({ ...listing, key, document: saved, athleteId, ownSettings });
  const isEdited = listing?.revision !== undefined && listing.revision !== record.revision;
  if (isEdited) record.editedAt = new Date().toISOString();
  if (entry.demo || entry.removed) await session.remove("unlisted", unlistedKey(entry));
  if (entry.demo || (entry.removed && !isEdited)) {
    await session.put("unlisted", { ...record, key: unlistedKey(entry) }, undefined);
    return amendEntry(id, { saved });
  }
  amendEntry(id, { saved, listing: without(record, "document"), removed: false });
  const result = await writeActivity(record, listing?.revision);
  if (result.record !== record) await followRecord(id, result.record);
  else if (!state.keeping.keep && session.isOnlyInMemory("listings", key)) tell(NO_ROOM_IN_TAB);
}

/**
 * Whether two versions of an activity differ at most in their title and athlete.
 * @param {Entry} entry
 * @param {Activity} record
 */
function drawsAlike(entry, record) {
  const [ours, theirs] = [entry, record].map(({ document: saved }) => [
    workOf({ document: { ...saved, title: "" } }),
    basisOf(saved),
  ]);
  return same(ours, theirs);
}

/**
 * Put the stored version of an activity in the place of the open one. Undo then goes back to the open one.
 * @param {Entry} entry
 * @param {Activity} record
 */
async function adopt(entry, record) {
  const { document: saved, athleteId, ownSettings, title } = record;
  const taken = {
    key: record.key,
    athleteId,
    ownSettings,
    listing: without(record, "document"),
    removed: false,
  };
  if (drawsAlike(entry, record)) {
    const name = title || record.summary.title;
    const view = title === entry.document.title ? entry.view : entry.view && { ...entry.view, name };
    return amendEntry(entry.id, { ...taken, name, view, document: { ...entry.document, title } });
  }
  // Undo's steps are sample numbers, which mean nothing in a file that was read with other answers.
  const history = same(saved.activity, entry.document.activity)
    ? withUndoStep(entry)
    : { past: [], future: [] };
  const questions = entry.source ? saved.activity.questions : [];
  const changes = {
    ...taken,
    ...history,
    questions,
    document: saved,
    saved,
    view: undefined,
    name: undefined,
    searches: [],
  };
  // The activity on view changes only once the server has drawn the other version.
  if (entry.id === state.currentId) await ready({ ...entry, ...changes }, true);
  else amendEntry(entry.id, changes);
}

/**
 * Bring an open activity into line with what the store holds for it, and tell the user what happened.
 * @param {number} id
 * @param {Activity | undefined} record
 * @param {boolean} [isOwnChange] Whether this tab changed the record, which then needs no notice.
 */
export async function followRecord(id, record, isOwnChange = false) {
  const entry = entryOf(id);
  if (!entry) return;
  const name = `“${nameOf(entry)}”`;
  if (!record) {
    if (entry.removed) return;
    tell(`${name} is no longer in the library. It stays open here until you close it.`);
    return amendEntry(id, { removed: true, saved: undefined });
  }
  if (record.key !== entry.key)
    tell(`${name} has other notes or corrections in the library, so both versions are kept there.`);
  const listing = without(record, "document");
  if (record.revision !== entry.listing?.revision) {
    if (!isOwnChange && !drawsAlike(entry, record))
      tell(`${name} was changed in another tab, and now shows that.`);
    await adopt(entry, record);
  } else if (entry.removed || !same(listing, entry.listing)) {
    amendEntry(id, { key: record.key, listing, ownSettings: record.ownSettings, removed: false });
  }
}

/**
 * Change an activity of the library, and the open one if it is open. Call it in turn.
 * @param {string} key
 * @param {(record: Activity) => Partial<Activity>} changes
 * @param {boolean} [isEdit] Whether it counts as an edit, which a restore must not overwrite.
 */
export async function amendActivity(key, changes, isEdit = true) {
  const before = await readActivity(key);
  if (!before) return;
  const after = activityRecord({ ...before, ...changes(before) });
  if (isEdit && after.revision !== before.revision) after.editedAt = new Date().toISOString();
  const { record } = await writeActivity(after, before.revision);
  for (const { id } of state.entries.filter((entry) => entry.key === key))
    await followRecord(id, record, true);
}

/**
 * Give activities to an athlete, whose zones they then take.
 * @param {string[]} keys
 * @param {string} athleteId
 */
export const move = (keys, athleteId) =>
  inTurn(async () => {
    for (const key of keys)
      await amendActivity(key, () => ({ athleteId, ownSettings: false, moved: true }), false);
    await ready(current());
  });

let [retryTimer, retryMs] = [0, FIRST_RETRY_MS];

/** Move the tab's records to the device. What the device refuses is shown as unsaved, and tried again later. */
async function flush() {
  /** @type {[string, Activity | undefined][]} */
  const conflicts = [];
  /** The number of listings and profile records that the tab's store holds. */
  const count = () => session.keys("listings").length + session.keys("profile").length;
  const before = state.keeping.keep ? count() : 0;
  if (before) {
    clearTimeout(retryTimer);
    try {
      await store.flush((key, record) => conflicts.push([key, record]));
      retryMs = FIRST_RETRY_MS;
      for (const text of [FAULTS.QuotaExceededError, FAULTS.TimeoutError, FAULTS.other, NO_ROOM_IN_TAB])
        withdraw(text);
    } catch (error) {
      // The notice is shown once, so that it stays away when it is dismissed.
      if (retryMs === FIRST_RETRY_MS) explain(error);
      retryTimer = setTimeout(catchUp, retryMs);
      retryMs = Math.min(2 * retryMs, LAST_RETRY_MS);
    }
    if (count() < before) tellOtherTabs();
  }
  const unsaved = state.keeping.keep ? session.keys("listings") : [];
  if (!same(unsaved, state.keeping.unsaved)) update({ keeping: { ...state.keeping, unsaved } });
  for (const [key, record] of conflicts)
    for (const { id } of state.entries.filter((entry) => entry.key === key)) await followRecord(id, record);
  if (conflicts.length && state.listings) await readListings();
}

/** Write every open activity that has changed, to the tab and then to the device. */
async function saveAll() {
  for (const { id } of state.entries) {
    const entry = entryOf(id);
    if (entry && !isSaved(entry)) await save(entry);
  }
  await flush();
}

/**
 * After another tab has deleted the database, hold the open activities and their athletes in this tab.
 * @param {typeof state.athletes.list} athletes
 */
async function keepInTab(athletes) {
  const own = state.entries.filter(({ demo }) => !demo);
  for (const { id, key = "", listing } of own) {
    await session.remove("listings", key);
    amendEntry(id, { saved: undefined, removed: false, listing: { ...listing, revision: undefined } });
  }
  for (const { id, name, zones } of athletes.filter(
    ({ id }) => id && own.some((each) => each.athleteId === id),
  )) {
    await setFact(`name/${id}`, name);
    await setFact(`zones/${id}`, zones);
  }
  if (own.length) tell(FORGOTTEN);
  await saveAll();
}

/** Read what other tabs have changed: the consent, the athletes, the open activities and the list. */
const catchUp = () =>
  inTurn(async () => {
    const { keeping, athletes } = state;
    await device.reconnect().catch(() => {});
    await readProfile();
    if (keeping.keep && !state.keeping.keep) await keepInTab(athletes.list);
    else await saveAll();
    for (const { id, key } of state.keeping.keep ? state.entries : [])
      if (key)
        await store.get("listings", key).then(
          (record) => followRecord(id, record),
          () => {},
        );
    if (state.listings) await readListings();
    await ready(current());
  });

/** Whether an open activity has work that is not on the device. @param {Entry} entry */
const isAtRisk = (entry) =>
  hasWork(entry) &&
  Boolean(
    entry.demo ||
    entry.removed ||
    entry.listing?.revision !== revisionOf(entry) ||
    session.keys("listings").includes(entry.key ?? ""),
  );

/** Whether closing the tab would lose anything that the user typed or added. */
const wouldLoseAnything = () =>
  Boolean(state.adding) ||
  state.drafts.some(({ refused }) => !refused) ||
  state.entries.some(isAtRisk) ||
  session.keys("listings").some((key) => session.isOnlyInMemory("listings", key));

/**
 * Returns a function that calls `run` once `SETTLE_MS` have passed since it was last called.
 * @param {() => unknown} run
 * @returns {() => void} Calls `run` when it has not itself been called for a moment.
 */
function debounced(run) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(run, SETTLE_MS);
  };
}

/** Start to save every change, and to take up those of other tabs. */
export function startSaving() {
  afterEachJob(saveAll);
  onZonesChanged(rememberZones);
  /** Queue an empty job if an open activity is unsaved, since saving follows every job. */
  const saveNow = () => state.entries.every(isSaved) || inTurn(() => {});
  watch(() => [state.entries], debounced(saveNow));
  for (const type of ["blur", "pagehide"]) addEventListener(type, saveNow);
  otherTabs.onmessage = debounced(catchUp);
  deviceEvents.addEventListener("close", catchUp);
  // A tab that the browser has frozen hears no message. Another tab's settings arrive as a storage event.
  for (const type of ["focus", "storage"]) addEventListener(type, debounced(catchUp));
  addEventListener("beforeunload", (event) => {
    if (!wouldLoseAnything()) return;
    event.preventDefault();
    // Chrome before 119 warns only if this is set.
    event.returnValue = true;
  });
}
