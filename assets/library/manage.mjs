/* What the user does with the library. */
/** @import { Entry, Listing, Owned } from "../state/types.js" */
import { close, entryOf, openListed, startAfresh } from "../state/activities.mjs";
import { athleteOf, isAtRisk, marksOf } from "../state/keeping.mjs";
import { inTurn } from "../state/revisions.mjs";
import { forgetRecords, rememberAthletes, rememberKeeping, tell } from "../state/storage.mjs";
import { state, update } from "../state/store.mjs";
import { itemOf, merge, ownedOf } from "./merge.mjs";
import * as shelf from "./shelf.mjs";
import { catchUp, flush, follow, inOrder, isKept, summariseAgain, takeUp } from "./sync.mjs";

export { follow };

export const FIRST_NAME = "Me";
const CANNOT_KEEP = "The browser does not let npcp keep anything. Save what you need from the Export tab.";
const HELD_UP = "Another tab is holding on to the activities. They will go when it is closed.";

/** @type {Promise<unknown> | undefined} */
let listed;

/** Have `state.listings` hold every activity. The open ones may take a moment more. */
export function list() {
  follow();
  return (listed ??= inOrder(shelf.listAll));
}

/** @param {Listing} listing */
export const titleOf = ({ title, summary }) => title || summary.title;

/** @param {Listing} listing */
export function sentenceOf({ summary }) {
  const { units = "km", speed = "pace" } = state.settings.display;
  return summary.sentences[`${units} ${speed}`] ?? "";
}

/** @param {Listing} listing */
const moment = ({ summary }) => Date.parse(summary.start ?? "") || 0;

export const latestFirst = (listings = state.listings ?? []) =>
  listings
    .map((listing) => ({ listing, at: moment(listing) }))
    .sort((one, other) => other.at - one.at || (one.listing.key < other.listing.key ? -1 : 1))
    .map(({ listing }) => listing);

export async function keep() {
  follow();
  if (!rememberKeeping({ keep: true })) return tell(CANNOT_KEEP);
  rememberAthletes({});
  // Or the browser may empty the database when the disk runs short.
  navigator.storage?.persist?.().catch(() => {});
  await catchUp();
}

/** @param {string} key */
export async function show(key) {
  await openListed(key, async () => {
    const item = await shelf.read(key);
    if (!item) return void tell("That activity is no longer in the library.");
    const owned = ownedOf(item);
    return { ...owned, shelved: marksOf(owned), kept: isKept(key), listed: true };
  });
  inOrder(() => summariseAgain(key, true));
}

/** @param {string} key */
export const documentOf = async (key) =>
  (state.entries.find((entry) => entry.key === key) ?? (await shelf.read(key)))?.document;

/** Whether closing an open activity would lose work. @param {number} id */
export async function wouldLose(id) {
  await inTurn(async () => {});
  await catchUp();
  const entry = entryOf(id);
  return (
    !!entry && isAtRisk(entry) && !(shelf.isHeld(entry.key ?? "") && (entry.listed || state.keeping.keep))
  );
}

/** Unless activities are kept, one that was only dropped goes when it is closed. @param {Entry} entry */
export async function closed({ key, listed }) {
  if (key && !listed && !state.keeping.keep) await inOrder(() => shelf.amend(key, () => null));
}

/**
 * Change activities where they lie, and then any of them that is open.
 * @param {string[]} keys
 * @param {(activity: Owned) => Partial<Owned>} changes
 */
async function amend(keys, changes) {
  await catchUp();
  await inOrder(async () => {
    for (const key of keys) {
      await shelf.amend(key, (item) => {
        const owned = item && ownedOf(item);
        return (
          owned && itemOf(key, { ...owned, ...changes(owned) }, item.listing.summary, item.listing.basis)
        );
      });
      await takeUp(key);
    }
  });
}

/** An empty title gives the activity its first one back. @param {string} key @param {string} title */
export const rename = (key, title) =>
  amend([key], ({ document }) => ({ document: { ...document, title: title.trim() } }));

/** They take that athlete's zones. @param {string[]} keys @param {string} athleteId */
export const move = (keys, athleteId) => amend(keys, () => ({ athleteId, ownSettings: false }));

/** @param {string[]} keys */
export async function remove(keys) {
  for (const { id, key } of state.entries) if (key && keys.includes(key)) await close(id);
  await inOrder(async () => {
    for (const key of keys) await shelf.amend(key, () => null);
  });
  await flush();
}

/** The id of the athlete of this name, who is added if there is none. @param {string} name */
export async function athleteNamed(name) {
  const known = state.athletes.list.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (known) return known.id;
  const id = Math.random().toString(36).slice(2, 12);
  const others = state.athletes.list.length ? state.athletes.list : [{ id: "", name: FIRST_NAME, zones: {} }];
  rememberAthletes({ list: [...others, { id, name, zones: {} }] });
  return id;
}

/** New files are theirs from now on. @param {string} name */
export const addAthlete = async (name) => rememberAthletes({ chosen: await athleteNamed(name) });

/** @param {string} id @param {string} name */
export const renameAthlete = (id, name) =>
  rememberAthletes({ list: state.athletes.list.map((each) => (each.id === id ? { ...each, name } : each)) });

/** @param {string} id */
export const activitiesOf = (id) =>
  (state.listings ?? []).filter((each) => (athleteOf(each.athleteId)?.id ?? "") === id);

/** With only the first left, athletes go out of sight again. @param {string} id */
export function removeAthlete(id) {
  const list = state.athletes.list.filter((each) => each.id !== id);
  rememberAthletes({
    list: list.length > 1 ? list : [],
    chosen: state.athletes.chosen === id ? "" : state.athletes.chosen,
  });
}

export async function forgetEverything() {
  update({ adding: state.adding && { ...state.adding, stopped: true }, notices: [] });
  for (const { id, demo } of state.entries) if (!demo) await close(id);
  await inOrder(async () => {
    forgetRecords();
    if (!(await shelf.forget())) tell(HELD_UP);
  });
  await startAfresh();
}

/**
 * Put a file that the server has read in the library, unless it is there already.
 * @param {Owned & {key: string, summary: Listing["summary"], athleteId: string, path: string}} activity
 */
export async function addActivity({ key, document, ownSettings, summary, athleteId }) {
  await catchUp();
  const result = await inOrder(async () =>
    state.adding?.stopped ? undefined : merge(itemOf(key, { document, athleteId, ownSettings }, summary)),
  );
  return result && { key, isNew: !result.stored, athleteId: result.stored?.listing.athleteId ?? athleteId };
}

/** @param {string} key @param {boolean} leftOut */
export const setLeftOut = async (key, leftOut) =>
  update({ listings: state.listings?.map((each) => (each.key === key ? { ...each, leftOut } : each)) });

/** Show the latest of these activities. @param {Iterable<string>} keys */
export async function showLatest(keys) {
  const wanted = new Set(keys);
  const latest = latestFirst().find(({ key }) => wanted.has(key));
  if (latest) await show(latest.key);
}
