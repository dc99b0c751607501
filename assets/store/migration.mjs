/* Reading what earlier releases stored. */
/** @import { SavedDocument } from "../requests/server.js" */
/** @import { Activity, Fact } from "./types.js" */
import { activityRecord, digest, factRecord, revisionOf } from "./records.mjs";
import { readRecord } from "./web-storage.mjs";

const EMAIL_ADDRESS = /[\w.+-]{1,64}@([a-z0-9-]+\.)+[a-z]{2,}_?/gi;

/**
 * A name without any email address, or "Activity" if nothing is left. The names of files in a Garmin export
 * hold the account's email address.
 * @param {string} name
 */
const withoutAddress = (name) => name.replace(EMAIL_ADDRESS, "") || "Activity";

/**
 * The record of an activity from its listing of version 1. Its summary is shown until the server has drawn it
 * again.
 * @param {any} listing
 * @param {SavedDocument} saved
 */
export function listingFromVersion1({ key, athleteId, ownSettings, summary }, saved) {
  const { name } = saved.activity;
  const document =
    name === withoutAddress(name)
      ? saved
      : { ...saved, activity: { ...saved.activity, name: withoutAddress(name) } };
  const shown = summary && { ...summary, title: withoutAddress(summary.title) };
  return activityRecord({
    key,
    athleteId,
    ownSettings,
    summary: shown,
    document,
    editedAt: "",
    earlier: true,
  });
}

/**
 * The names and zones in a list of athletes of version 1, whose first athlete had their zones in the settings.
 * @param {any} list
 * @returns {Fact[]}
 */
export const factsFromVersion1 = (list) =>
  (Array.isArray(list) ? list : [])
    .filter((each) => typeof each?.id === "string" && typeof each.name === "string")
    .flatMap(({ id, name, zones }) => [
      factRecord(`name/${id}`, name),
      ...(id ? [factRecord(`zones/${id}`, { ...zones })] : []),
    ]);

/**
 * The revision of the library's version from which an open activity of version 2 came, if it came from one.
 * @param {any} entry
 * @param {SavedDocument} saved
 */
function keptRevision({ kept, shelved }, saved) {
  try {
    const [title, notes, fixed, barred, marks] = JSON.parse(shelved.work);
    const [, , , sport, questions, athleteId] = JSON.parse(shelved.rest);
    const [activity, corrections] = [
      { sport, questions },
      { fixed, barred, marks },
    ];
    const document = /** @type {SavedDocument} */ ({ ...saved, title, notes, corrections, activity });
    return kept ? revisionOf({ document, athleteId }) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The activities that were open under `npcp.work` of version 1 or 2, each with its document in a record apart.
 * @param {any} work
 * @returns {{id: number, demo?: string, listed?: boolean, record: Activity, expected?: string}[]}
 */
export function openBeforeVersion3(work) {
  return (Array.isArray(work.entries) ? work.entries : []).flatMap((/** @type {any} */ entry) => {
    const stored = readRecord("sessionStorage", `analysis.${entry?.id}`)?.document;
    if (!stored?.activity || !Array.isArray(stored.notes)) return [];
    const saved = { ...stored, chosen: entry.chosen, pinned: entry.pinned };
    const record = listingFromVersion1({ ...entry, key: entry.key || digest(saved.activity) }, saved);
    return [
      { id: entry.id, demo: entry.demo, listed: entry.listed, record, expected: keptRevision(entry, saved) },
    ];
  });
}
