/* What the user does with the library. */
/** @import { Listing, Owned } from "../store/types.js" */
import { closeAll, findTwin, openListed, startAfresh } from "../saving/activities.mjs";
import { amendActivity, move, tellOtherTabs } from "../saving/saving.mjs";
import {
  FIRST_NAME,
  device,
  explain,
  readActivity,
  forgetProfile,
  readListings,
  session,
  setFact,
  showListing,
  store,
  writeActivity,
} from "../saving/stored.mjs";
import { athleteOf } from "../state/athletes.mjs";
import { tell } from "../state/notices.mjs";
import { inTurn } from "../state/queue.mjs";
import { readSettings } from "../state/settings.mjs";
import { state, update } from "../state/store.mjs";
import { LONGEST_NAME, MOST_ATHLETES } from "../store/backup.mjs";
import { activityRecord, basisOf } from "../store/records.mjs";
import { recordKeys, writeRecord } from "../store/web-storage.mjs";
import { summariseStale } from "./summaries.mjs";

export { move, openListed as show };

const HELD_UP = "Another tab is still using the activities. They will be deleted when it is closed.";

/** Have `state.listings` hold every activity. Summaries that are out of date follow in the background. */
export async function list() {
  if (!state.listings) await inTurn(readListings);
  summariseStale();
}

/** An activity's title: the user's own, or else its summary's. @param {Listing} listing */
export const titleOf = ({ title, summary }) => title || summary.title;

/** The sentence that says what a session was, in the user's units. @param {Listing} listing */
export function sentenceOf({ summary }) {
  const { units = "km", speed = "pace" } = state.settings.display;
  return summary.sentences[`${units} ${speed}`] ?? "";
}

/** The listings sorted by their start, the latest first. */
export const latestFirst = (listings = state.listings ?? []) =>
  listings
    .map((listing) => ({ listing, at: Date.parse(listing.summary.start ?? "") || 0 }))
    .sort((one, other) => other.at - one.at || (one.listing.key < other.listing.key ? -1 : 1))
    .map(({ listing }) => listing);

/** Show the latest of these activities. @param {Iterable<string>} keys */
export async function showLatest(keys) {
  const wanted = new Set(keys);
  const latest = latestFirst().find(({ key }) => wanted.has(key));
  if (latest) await openListed(latest.key);
}

/**
 * The saved analysis of the activity with this key: the open one's, or else the library's.
 * @param {string} key
 */
export const documentOf = async (key) =>
  (state.entries.find((entry) => entry.key === key) ?? (await readActivity(key)))?.document;

/**
 * Put a file that the server has read in the library, unless it is there already or the adding was stopped.
 * @param {Owned & {key: string, summary: Listing["summary"], athleteId: string, path: string}} activity
 */
export const addActivity = (activity) =>
  inTurn(async () => {
    if (state.adding?.stopped) return;
    const record = activityRecord({ ...activity, basis: basisOf(activity.document) });
    const twin = await findTwin(record);
    if (!twin) await writeActivity(record, undefined);
    const { key, athleteId } = twin ?? record;
    return { key, athleteId, isNew: !twin };
  });

/**
 * Set the title of an activity in the library. An empty title gives it its first one back.
 * @param {string} key
 * @param {string} title
 */
export const rename = (key, title) =>
  inTurn(() => amendActivity(key, ({ document }) => ({ document: { ...document, title: title.trim() } })));

/**
 * Leave an activity out of the trend in Compare, or put it back.
 * @param {string} key
 * @param {boolean} leftOut
 */
export const setLeftOut = (key, leftOut) => inTurn(() => amendActivity(key, () => ({ leftOut })));

/** Remove activities from the library, and close any of them that are open. @param {string[]} keys */
export const remove = (keys) =>
  inTurn(async () => {
    if (!(await closeAll(state.entries.filter(({ key }) => key && keys.includes(key))))) return;
    for (const key of keys)
      await store.remove("listings", key).then(
        () => showListing(key),
        (error) => (state.keeping.keep ? explain(error) : showListing(key)),
      );
    tellOtherTabs();
  });

/** The athlete of this name, whatever its case. @param {string} name */
export const athleteCalled = (name) =>
  (state.athletes.list.length ? state.athletes.list : [{ id: "", name: FIRST_NAME }]).find(
    (each) => each.name.trim().toLowerCase() === name.trim().toLowerCase(),
  );

/** The id of the athlete of this name, who is added if there is none. @param {string} wanted */
export const athleteNamed = (wanted) =>
  inTurn(async () => {
    const name = wanted.trim().slice(0, LONGEST_NAME);
    const known = athleteCalled(name);
    if (known) return known.id;
    if (state.athletes.list.length >= MOST_ATHLETES) {
      tell(`The library can have at most ${MOST_ATHLETES} athletes. Remove one first.`);
      return state.athletes.chosen;
    }
    const id = Math.random().toString(36).slice(2, 12);
    await setFact(`name/${id}`, name);
    return id;
  });

/** Add an athlete, and make new files theirs. @param {string} name */
export async function addAthlete(name) {
  const chosen = await athleteNamed(name);
  update({ athletes: { ...state.athletes, chosen } });
}

/**
 * Rename an athlete, unless another has that name. Returns whether it did.
 * @param {string} id
 * @param {string} name
 */
export const renameAthlete = (id, name) =>
  inTurn(async () => {
    const isFree = (athleteCalled(name)?.id ?? id) === id;
    if (isFree) await setFact(`name/${id}`, name);
    else tell(`There is an athlete called ${name} already.`);
    return isFree;
  });

/** The listings of the athlete with this id. @param {string} id */
export const activitiesOf = (id) =>
  (state.listings ?? []).filter((each) => (athleteOf(each.athleteId)?.id ?? "") === id);

/** Remove an athlete and their zones, unless they have activities. @param {string} id */
export const removeAthlete = (id) =>
  inTurn(async () => {
    await readListings();
    if (activitiesOf(id).length) return;
    for (const part of ["name", "zones"]) await setFact(`${part}/${id}`, undefined);
    tellOtherTabs();
  });

/** Remove all that npcp has stored in this browser, of whatever version, and start as on a first visit. */
export function forgetEverything() {
  update({ adding: state.adding && { ...state.adding, stopped: true }, notices: [] });
  return inTurn(async () => {
    for (const kind of /** @type {const} */ (["listings", "unlisted", "profile"]))
      for (const key of session.keys(kind)) await session.remove(kind, key);
    for (const area of /** @type {const} */ (["localStorage", "sessionStorage"]))
      for (const key of recordKeys(area)) writeRecord(area, key, null);
    await device.destroy().catch((error) => error.name === "TimeoutError" && tell(HELD_UP));
    update({ keeping: { keep: null, unsaved: [] }, listings: state.listings && [] });
    readSettings();
    forgetProfile();
    await startAfresh();
  });
}
