/* Building the records that are stored, with their revisions. */
/** @import { SavedDocument, Summary } from "../requests/server.js" */
/** @import { Activity, Fact, Listing, Owned } from "./types.js" */

export const RECORD_VERSION = 2;
const MOST_SEARCHED_CHARACTERS = 2000;

/** A 64-bit digest of a value's JSON, from two multiplicative hashes. @param {unknown} value */
export function digest(value) {
  const text = JSON.stringify(value) ?? "";
  let [one, other] = [0x811c9dc5, 0];
  for (let index = 0; index < text.length; index++) {
    one = Math.imul(one ^ text.charCodeAt(index), 0x01000193);
    other = Math.imul(other + text.charCodeAt(index), 0x5bd1e995) ^ (other >>> 15);
  }
  return [one, other].map((hash) => (hash >>> 0).toString(36)).join("");
}

/**
 * A document's corrections that are not empty, in an order that no release changes.
 * @param {SavedDocument} saved
 */
const correctionsOf = ({ corrections }) =>
  Object.entries(corrections ?? {})
    .filter(([, each]) => each?.length)
    .sort(([one], [other]) => (one < other ? -1 : 1));

/**
 * The user's own work on an activity, as text to compare. An older document lacks some of the parts.
 * @param {Owned} activity
 */
export function workOf({ document: saved }) {
  const notes = (saved.notes ?? []).map(({ start, end, name, text }) => [start, end, name, text]);
  return JSON.stringify([saved.title ?? "", saved.comment ?? "", notes, correctionsOf(saved)]);
}

const NO_WORK = workOf({ document: /** @type {SavedDocument} */ ({}) });

/** Whether an activity has a title, a comment, notes, corrections or a plan. @param {Owned} activity */
export const hasWork = (activity) => workOf(activity) !== NO_WORK;

/** The user's answers on how to read the file. @param {SavedDocument} saved */
export const answersOf = ({ activity }) =>
  (activity.questions ?? []).map(({ key, assumed }) => [key, assumed]);

/** A digest of how a file was read: its sport and the user's answers. @param {SavedDocument} saved */
export const readingOf = (saved) => digest([saved.activity.sport, answersOf(saved)]);

/**
 * A digest of an activity's edits, its athlete and how its file was read. It leaves out the method and the
 * chosen point, so that looking at an activity in one tab never conflicts with editing it in another.
 * @param {Owned} activity
 */
export function revisionOf(activity) {
  const { document: saved, athleteId = "" } = activity;
  return digest([workOf(activity), athleteId, saved.activity.sport, answersOf(saved)]);
}

/** A digest of all that a summary depends on, beyond the readings. @param {SavedDocument} saved */
export const basisOf = (saved) => digest([saved.activity.sport, answersOf(saved), correctionsOf(saved)]);

/** What the list shows of an activity until the server has summarised it. @param {SavedDocument} saved */
function provisionalSummary({ activity: { name, start, sport } }) {
  const known = { title: name, start, date: start?.slice(0, 10) ?? "", sport };
  const unknown = {
    fingerprint: "",
    sport_name: "",
    plan: "",
    description: "",
    search: "",
    sentences: {},
    likenesses: [],
  };
  return /** @type {Summary} */ (/** @type {unknown} */ ({ ...known, ...unknown }));
}

/**
 * The record of an activity, with the parts of its listing that follow from its document brought up to date.
 * @param {Owned & Partial<Listing> & {key: string}} activity
 * @returns {Activity}
 */
export function activityRecord(activity) {
  const { document: saved, athleteId = "", ownSettings = false, basis = "" } = activity;
  const words = [saved.comment, ...saved.notes.flatMap(({ name, text }) => [name, text])];
  return {
    ...activity,
    version: RECORD_VERSION,
    revision: revisionOf(activity),
    athleteId,
    ownSettings,
    title: saved.title ?? "",
    notes: words.filter(Boolean).join(" ").slice(0, MOST_SEARCHED_CHARACTERS),
    corrections: correctionsOf(saved).flatMap(([, each]) => /** @type {unknown} */ (each)).length,
    summary: activity.summary ?? provisionalSummary(saved),
    basis,
    stale: basis !== basisOf(saved),
  };
}

/**
 * The record that stores one value of the profile, such as an athlete's name, with its revision.
 * @param {string} key
 * @param {unknown} value
 * @returns {Fact}
 */
export const factRecord = (key, value) => ({ version: RECORD_VERSION, key, revision: digest(value), value });

/**
 * A copy of a record without one of its fields.
 * @template {object} Whole
 * @template {string} Name
 * @param {Whole} record
 * @param {Name} name
 */
export const without = (record, name) =>
  /** @type {Omit<Whole, Name>} */ (
    Object.fromEntries(Object.entries(record).filter(([key]) => key !== name))
  );
