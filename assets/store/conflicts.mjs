/* What happens when a write finds another version than the one that it expected. */
/** @import { Activity, Listing, Store } from "./types.js" */
import { hasWork, workOf } from "./records.mjs";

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
    if (!hasWork(record) || workOf(record) === workOf(stored)) return { written, record: stored };
    const isUntouched = stored.editedAt === undefined && !hasWork(stored);
    if (isUntouched && stored.athleteId === record.athleteId)
      return putOrKeepBoth(store, record, stored.revision, origin);
  }
  return putOrKeepBoth(store, asFurtherVersion(record, origin), undefined, origin);
}
