/* Keeps the open activities and the library in step, whichever of them changes, and in whichever tab. */
/** @import { Item } from "./database.mjs" */
/** @import { Entry, Owned } from "../state/types.js" */
import { entryOf, replace } from "../state/activities.mjs";
import { withEntry } from "../state/current.mjs";
import { same } from "../state/json.mjs";
import { marksOf, nameOf } from "../state/keeping.mjs";
import { inTurn } from "../state/revisions.mjs";
import { ask } from "../state/server.mjs";
import { tell } from "../state/storage.mjs";
import { state, update, watch } from "../state/store.mjs";
import { basisOf, itemOf, merge, ownedOf } from "./merge.mjs";
import * as shelf from "./shelf.mjs";

const SETTLE_MS = 150;
const FORGOTTEN =
  "Another tab has forgotten everything. What is open here is no longer kept, and stays until you close it.";

/** The open activities that were taken out of the library. Only new work puts one back. */
const removed = new Set();
/** How each entry stood when it was last shelved, or tried. @type {Map<number, unknown>} */
const tried = new Map();

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * The library's jobs have a queue of their own, so that the page never waits for the disk.
 * @template Result
 * @param {() => Promise<Result>} job
 */
export function inOrder(job) {
  const done = queue.then(job);
  queue = done.catch(reportError);
  return done;
}

/** @param {number} id @param {Partial<Entry>} changes */
function amendEntry(id, changes) {
  const entry = entryOf(id);
  if (entry) update({ entries: withEntry({ ...entry, ...changes }) });
}

/** @param {string} key */
export const isKept = (key) => state.keeping.keep === true && !shelf.isHeld(key);

/** @param {Owned} activity */
async function summaryOf({ document }) {
  const reply = await ask("summary", { document }, "Listing");
  return "error" in reply ? undefined : reply.summary;
}

/**
 * Draw an item's summary again, if its document has moved on.
 * @param {string} key
 * @param {boolean} [anyway] A later version of npcp may read the same document better.
 */
export async function summariseAgain(key, anyway) {
  const item = await shelf.read(key);
  if (!item) return;
  const basis = basisOf(item.document);
  const summary = (anyway || item.listing.basis !== basis) && (await summaryOf(item));
  if (summary && !same([summary, basis], [item.listing.summary, item.listing.basis]))
    await shelf.amend(key, (now) => now && itemOf(key, ownedOf(now), summary, basis));
}

/**
 * Put the library's version in the place of an open one, unless that has changed again meanwhile.
 * @param {Entry} before
 * @param {Item} stored
 */
const adopt = (before, stored) =>
  inTurn(async () => {
    const entry = entryOf(before.id);
    if (!entry || marksOf(entry).work !== marksOf(before).work) return;
    const [owned, { key, summary }] = [ownedOf(stored), stored.listing];
    const afresh = { view: undefined, name: summary.title, searches: [], past: [], future: [] };
    const questions = entry.source ? owned.document.activity.questions : [];
    await replace({ ...entry, ...owned, ...afresh, questions, shelved: marksOf(owned), kept: isKept(key) });
  });

/** Show in an open activity what this tab has itself changed on the shelf. @param {string} key */
export async function takeUp(key) {
  const entry = state.entries.find((each) => each.key === key);
  const stored = entry && (await shelf.read(key));
  if (stored) await adopt(entry, stored);
}

/** @param {Entry} entry */
const bothKept = (entry) =>
  `“${nameOf(entry)}” has other notes or corrections in the library, so both versions are kept there.`;

/** @param {number} id */
async function shelve(id) {
  const known = entryOf(id)?.key;
  const listed = known ? (await shelf.read(known))?.listing : undefined;
  const entry = entryOf(id);
  if (!entry || entry.key !== known) return;
  // A change is written at once with the summary that there is, which then follows.
  const summary = listed?.summary ?? (await summaryOf(entry));
  if (!summary || !entryOf(id)) return;
  const wanted = entry.key ?? summary.fingerprint + (entry.ownSettings ? "-saved" : "");
  // What was only in memory went with a reload, and the device has never seen it.
  const base = shelf.isHeld(wanted) || (entry.kept && state.keeping.keep) ? entry.shelved : undefined;
  const { outcome, key, stored } = await merge(itemOf(wanted, entry, summary, listed?.basis), base);
  // It may have been closed meanwhile, and its id given to another.
  if (entryOf(id)?.key !== known) return;
  const name = `“${nameOf(entry)}”`;
  if (outcome === "removed") {
    tell(`${name} is no longer in the library. It stays open here until you close it.`);
    removed.add(id);
    amendEntry(id, { kept: false, shelved: marksOf(entry) });
  } else if (outcome === "theirs" && stored) {
    amendEntry(id, { key });
    await adopt(entry, stored);
    if (base && marksOf(ownedOf(stored)).work !== base.work)
      tell(`${name} was changed in another tab, and now shows that.`);
  } else {
    if (outcome === "copied") tell(bothKept(entry));
    removed.delete(id);
    amendEntry(id, { key, shelved: marksOf(entry), kept: isKept(key) });
  }
  await summariseAgain(key);
}

/** Shelve the open activities that have changed, and those with this key. @param {string} [key] */
export const catchUp = (key) =>
  inOrder(async () => {
    for (const id of [...tried.keys()]) if (!entryOf(id)) [tried, removed].forEach((each) => each.delete(id));
    for (const { id } of state.entries.filter(({ demo }) => !demo)) {
      const entry = entryOf(id);
      if (!entry || (removed.has(id) && entry.shelved?.work === marksOf(entry).work)) continue;
      if (entry.shelved && same(tried.get(id), marksOf(entry)) && (!key || entry.key !== key)) continue;
      await shelve(id);
      tried.set(id, entryOf(id)?.shelved);
    }
  });

/** Move what is only in memory to the device, until that refuses. */
export const flush = () =>
  inOrder(async () => {
    for (const key of state.keeping.keep ? shelf.heldKeys() : []) {
      const [item, base] = [await shelf.read(key), shelf.bases.get(key)];
      const result = item && (await merge(item, base && marksOf(ownedOf(base)), true));
      if (!result || shelf.isHeld(key)) break;
      for (const entry of state.entries.filter((each) => each.key === key)) {
        // Where the device had another version, the open one is now news to it.
        const isOurs = result.outcome !== "theirs" && !shelf.isHeld(result.key);
        if (result.key !== key) tell(bothKept(entry));
        amendEntry(entry.id, { key: result.key, kept: isOurs, shelved: isOurs ? entry.shelved : undefined });
      }
    }
  });

let following = false;

/** From now on. */
export function follow() {
  if (following) return;
  following = true;
  let timer = 0;
  watch(
    () => [state.entries],
    () => {
      clearTimeout(timer);
      timer = setTimeout(() => catchUp().then(flush), SETTLE_MS);
    },
  );
  addEventListener("blur", () => catchUp());

  let wasKeeping = state.keeping.keep;
  watch(
    () => [state.keeping.keep],
    () => {
      const [was, is] = [wasKeeping, (wasKeeping = state.keeping.keep)];
      if (!was === !is) return;
      if (was && state.entries.some(({ kept }) => kept)) {
        update({ entries: state.entries.map((entry) => ({ ...entry, kept: false, shelved: undefined })) });
        tell(FORGOTTEN);
      }
      removed.clear();
      tried.clear();
      flush();
      catchUp();
      if (state.listings) inOrder(shelf.listAll);
    },
  );
  shelf.otherTabs.onmessage = ({ data: key }) => {
    inOrder(() => shelf.listAgain(key));
    if (state.entries.some((entry) => entry.key === key)) catchUp(key);
  };
  addEventListener("beforeunload", (event) => {
    // A reload brings back the open activities, but not those that were only listed.
    const isOpen = (/** @type {string} */ key) =>
      state.entries.some((entry) => entry.key === key && entry.stored);
    if (state.adding || !shelf.heldKeys().every(isOpen)) event.preventDefault();
  });
}
