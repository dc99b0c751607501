/* What happens when a write finds another version than the one that it expected. */
/** @import { Activity, Listing, Store } from "./types.js" */
import { activityRecord, hasWork, readingOf, workOf } from "./records.mjs";

/** The key that all versions of one activity share. @param {string} key */
export const firstKey = (key) => key.split("-")[0];

/**
 * A record as a further version of its activity. The same version always gets the same key.
 * @param {Activity} record
 * @param {Listing["origin"]} origin
 */
export const asFurtherVersion = (record, origin) => ({
  ...record,
  origin,
  key: `${record.key}-${record.revision}`,
});

/** Whether an activity is as its file was first read. @param {Activity} record */
const isUntouched = (record) => record.editedAt === undefined && !hasWork(record);

/**
 * Whether a record has no text, correction, sport or answer of the user's that the stored one lacks.
 * @param {Activity} record
 * @param {Activity} stored
 */
function addsNothing(record, stored) {
  const isReadAlike = readingOf(record.document) === readingOf(stored.document);
  return isUntouched(record) || (isReadAlike && (!hasWork(record) || workOf(record) === workOf(stored)));
}

/**
 * Write an activity without overwriting work that the writer has not seen. If both versions have work of their
 * own, this one is written beside the other, under a new key.
 * @param {Store} store
 * @param {Activity} record
 * @param {string | undefined} expected The revision that the record was made from, if any.
 * @param {Listing["origin"]} [origin] How the list describes the record, if it becomes a further version.
 * @returns {Promise<{written: boolean, record?: Activity}>} The record that now holds the writer's work. There
 *   is none if the writer had no new work and the activity has been removed.
 */
export async function putOrKeepBoth(store, record, expected, origin = "tab") {
  const { written, stored } = await store.put("listings", record, expected);
  if (written) return { written, record };
  if (record.revision === expected || record.revision === stored?.revision)
    return { written, record: stored };
  if (!stored) return putOrKeepBoth(store, record, undefined, origin);
  if (expected === undefined) {
    if (addsNothing(record, stored)) return { written, record: stored };
    if (isUntouched(stored)) {
      const { athleteId, moved } = stored;
      return putOrKeepBoth(store, activityRecord({ ...record, athleteId, moved }), stored.revision, origin);
    }
  }
  return putOrKeepBoth(store, asFurtherVersion(record, origin), undefined, origin);
}
