/* Where the library's activities lie: on the device once the user agrees, and until then, or whenever the
   device refuses one, in this tab's memory. */
/** @import { Item } from "./database.mjs" */
/** @import { Listing } from "../state/types.js" */
import { NEWER, rememberKeeping, tell } from "../state/storage.mjs";
import { state, update } from "../state/store.mjs";
import * as database from "./database.mjs";

const UNTIL_CLOSED = "What it could not keep stays in this tab until you close it.";
/** By the name of the error. @type {Record<string, string>} */
const FAULTS = {
  QuotaExceededError: `This device has no room for more activities. ${UNTIL_CLOSED} Remove some from the library, or back it up.`,
  VersionError: NEWER,
};
const BLOCKED = `The browser does not let npcp use its storage. ${UNTIL_CLOSED} Back it up from the library.`;
const EVICTED = "The browser has removed the activities that it kept. Restore a backup from the library.";

/** @type {Map<string, Item>} */
const held = new Map();
/**
 * What the device had under a held item's key, to tell whether that has changed since.
 * @type {Map<string, Item>}
 */
export const bases = new Map();
export const otherTabs = new BroadcastChannel("npcp.library");

const isKeeping = () => state.keeping.keep === true;

/** @param {unknown} error */
function explain(error) {
  const text = FAULTS[error instanceof Error ? error.name : ""] ?? BLOCKED;
  if (!state.notices.includes(text)) tell(text);
  return undefined;
}

/** The keys of the items that are on no disk. */
export const heldKeys = () => [...held.keys()];

/** @param {string} key */
export const isHeld = (key) => held.has(key);

/** @param {string} key @param {Listing | undefined} listing */
function list(key, listing) {
  if (!state.listings) return;
  const others = state.listings.filter((each) => each.key !== key);
  if (listing || others.length < state.listings.length)
    update({ listings: listing ? [...others, listing] : others });
}

/** Read all the listings into the state, and no document. */
export async function listAll() {
  const stored = isKeeping() ? await database.listings().catch(explain) : undefined;
  if (stored && !stored.length && state.keeping.count) tell(EVICTED);
  if (stored && isKeeping() && stored.length !== state.keeping.count)
    rememberKeeping({ count: stored.length });
  const known = (stored ?? []).filter(({ version }) => version <= database.RECORD_VERSION);
  if (known.length < (stored?.length ?? 0)) tell(NEWER);
  const inMemory = [...held.values()].map(({ listing }) => listing);
  update({ listings: [...known.filter(({ key }) => !held.has(key)), ...inMemory] });
}

/** After another tab has changed one. @param {string} key */
export async function listAgain(key) {
  if (state.listings && isKeeping() && !held.has(key)) list(key, await database.listing(key).catch(explain));
}

/** @param {string} key */
export const read = async (key) =>
  held.get(key) ?? (isKeeping() ? database.read(key).catch(explain) : undefined);

/**
 * Change what lies under a key. If the device refuses, the outcome is held in memory.
 * @param {string} key
 * @param {(stored: Item | undefined, isSure: boolean) => Item | null | undefined} decide Null removes, and
 *   undefined leaves it. It is not sure what lies there if the device would not say.
 * @param {boolean} [toDevice] Try to move a held item to the device: `decide` is given what is there.
 */
export async function amend(key, decide, toDevice = false) {
  /** @type {{stored?: Item, item?: Item | null}} */
  const seen = {};
  const deciding = (/** @type {Item | undefined} */ stored, isSure = true) =>
    Object.assign(seen, { stored, item: decide(stored, isSure) }).item;
  if (isKeeping() && (toDevice || !held.has(key))) {
    const count = await database.amend(key, deciding).catch(explain);
    if (count !== undefined) {
      held.delete(key);
      bases.delete(key);
      if (isKeeping() && count !== state.keeping.count) rememberKeeping({ count });
      if (seen.item !== undefined) otherTabs.postMessage(key);
      if (seen.item !== undefined || toDevice)
        list(key, (seen.item === undefined ? seen.stored : seen.item)?.listing);
      return;
    }
    if (toDevice || seen.item === null) return;
    if (seen.stored) bases.set(key, seen.stored);
  }
  if (!("item" in seen)) deciding(held.get(key), held.has(key) || !isKeeping());
  if (seen.item === undefined) return;
  if (seen.item) held.set(key, seen.item);
  else held.delete(key);
  list(key, seen.item?.listing);
  // What the device refused to replace goes too.
  if (!seen.item && bases.delete(key)) await amend(key, () => null);
}

/** Says whether the device has let go of everything. */
export async function forget() {
  held.clear();
  bases.clear();
  update({ listings: state.listings && [] });
  try {
    await database.destroy();
    return true;
  } catch (error) {
    return !(error instanceof Error && error.name === "TimeoutError");
  }
}
