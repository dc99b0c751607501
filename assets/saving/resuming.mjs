/* Which activities are open in this tab, and what is being typed, written down so that a reload brings them back. */
/** @import { Activity } from "../store/types.js" */
/** @import { Entry } from "../state/types.js" */
import { NEWER, tell } from "../state/notices.mjs";
import { state, update, watch } from "../state/store.mjs";
import { nameOf, subtitleOf } from "../state/titles.mjs";
import { CONSENT } from "../store/database.mjs";
import { factsFromVersion1, openBeforeVersion3 } from "../store/migration.mjs";
import { without } from "../store/records.mjs";
import { readRecord, recordKeys, writeRecord } from "../store/web-storage.mjs";
import { unlistedKey } from "./saving.mjs";
import { WORK_VERSION, hasFact, isTabNewer, readActivity, readProfile, session, setFact } from "./stored.mjs";

/**
 * An open activity, not yet drawn, from its record.
 * @param {number} id
 * @param {Activity} record
 * @returns {Entry}
 */
export function entryFrom(id, record) {
  const { key, athleteId, ownSettings, document: saved } = record;
  const listing = without(record, "document");
  return { id, key, athleteId, ownSettings, document: saved, listing, questions: [], searches: [] };
}

/** Import the consent and the athletes that an earlier release left in local or session storage. */
async function moveInProfile() {
  if (readRecord("localStorage", "keeping")?.keep === true && !hasFact(CONSENT)) await setFact(CONSENT, true);
  let chosen;
  for (const area of /** @type {const} */ (["localStorage", "sessionStorage"])) {
    const record = readRecord(area, "athletes");
    if (record?.version !== 1) continue;
    const missing = factsFromVersion1(record.list).filter(({ key }) => !hasFact(key));
    for (const { key, value } of missing) await setFact(key, value);
    chosen = record.chosen;
    // They leave local storage only once the device has them.
    /** Whether the whole profile has been moved from the tab's store to the device. */
    const isKept = () => !session.keys("profile").length;
    if (area === "sessionStorage") writeRecord(area, "athletes", null);
    else
      watch(
        () => [isKept()],
        () => isKept() && writeRecord(area, "athletes", null),
      );
  }
  return chosen;
}

/**
 * Convert the activities that an earlier release left open in this tab to entries.
 * @param {any} work
 * @returns {Entry[]}
 */
function moveInEntries(work) {
  const found = openBeforeVersion3(work);
  // There may be no room for both forms of the documents.
  for (const key of recordKeys("sessionStorage"))
    if (key.startsWith("analysis.")) writeRecord("sessionStorage", key, null);
  return found.map(({ id, demo, listed, record, expected }) => {
    const entry = entryFrom(id, record);
    return {
      ...entry,
      demo,
      listed,
      key: demo ? "" : entry.key,
      listing: { ...entry.listing, revision: expected },
    };
  });
}

/** Read the records of the activities that were open. @param {any} work @returns {Promise<Entry[]>} */
async function readEntries(work) {
  const entries = [];
  for (const open of Array.isArray(work?.entries) ? work.entries : []) {
    const isListed = !open.demo && !open.removed;
    const record = await (isListed ? readActivity(open.key) : session.get("unlisted", unlistedKey(open)));
    if (record) entries.push({ ...entryFrom(open.id, record), ...open, saved: record.document });
    else if (!open.demo) tell(`“${open.name}” was open here, but the browser no longer has it.`);
  }
  return entries;
}

/**
 * Read the profile, the open activities and the drafts into the state. Returns the id of the one that was on
 * view.
 */
export async function readTab() {
  await readProfile();
  const chosenBefore = await moveInProfile();
  if (isTabNewer()) return void tell(NEWER);
  const work = readRecord("sessionStorage", "work");
  const entries = await (work?.version < WORK_VERSION ? moveInEntries(work) : readEntries(work));
  const drafts = (Array.isArray(work?.drafts) ? work.drafts : []).filter((/** @type {any} */ draft) =>
    entries.some(({ id }) => id === draft.id),
  );
  const chosen = state.athletes.list.find(({ id }) => id === (work?.chosen ?? chosenBefore))?.id ?? "";
  update({ entries, drafts, athletes: { ...state.athletes, chosen } });
  return /** @type {number | undefined} */ (work?.current);
}

/**
 * Write the list of open activities and drafts to session storage, now and whenever it changes.
 * @param {number | undefined} resumedId The one being drawn.
 */
export function followTab(resumedId) {
  if (isTabNewer()) return;
  watch(
    () => [state.entries, state.currentId, state.drafts, state.athletes.chosen],
    () => {
      const entries = state.entries.map((entry) => {
        const { id, key, demo, listed, removed } = entry;
        return { id, key, demo, listed, removed, name: nameOf(entry), subtitle: subtitleOf(entry) };
      });
      const {
        drafts,
        athletes: { chosen },
      } = state;
      writeRecord("sessionStorage", "work", {
        version: WORK_VERSION,
        current: state.currentId ?? resumedId,
        entries,
        drafts,
        chosen,
      });
    },
  );
}
