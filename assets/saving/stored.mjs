/* The page's store, and the parts of the state that mirror it. Call whatever reads or writes it in turn. */
/** @import { Activity, Fact, Listing } from "../store/types.js" */
import { same } from "../state/json.mjs";
import { NEWER, tell } from "../state/notices.mjs";
import { state, update } from "../state/store.mjs";
import { BufferedStore } from "../store/buffered.mjs";
import { putOrKeepBoth } from "../store/conflicts.mjs";
import { CONSENT, DatabaseStore } from "../store/database.mjs";
import { factRecord, hasWork, without } from "../store/records.mjs";
import { SessionStore } from "../store/session.mjs";
import { readRecord } from "../store/web-storage.mjs";

export const FIRST_NAME = "Me";
export const WORK_VERSION = 3;
const UNSAVED = "What is not saved stays in this tab, and npcp keeps trying.";
/** By the name of the error. @type {Record<string, string>} */
export const FAULTS = {
  QuotaExceededError: `This device has no room for more activities. ${UNSAVED} Remove some from the library, or back it up.`,
  TimeoutError: `Another tab of npcp is blocking the library: close it. ${UNSAVED}`,
  VersionError: NEWER,
  other: `The browser does not let npcp use its storage. ${UNSAVED} Back it up from the library.`,
};

/** Tell the user why the device cannot be read or written. @param {any} error */
export const explain = (error) => void tell(FAULTS[error?.name] ?? FAULTS.other);

/** Whether the tab's session storage is a newer version's, which must be left as it is. */
export const isTabNewer = () => readRecord("sessionStorage", "work")?.version > WORK_VERSION;

/** Dispatches "close" when another tab or the browser deletes or upgrades the database. */
export const deviceEvents = new EventTarget();
export const device = new DatabaseStore(() => deviceEvents.dispatchEvent(new Event("close")));
export const session = new SessionStore((kind, record, hasCopy) => {
  const isOpen = state.entries.some(({ key }) => key === record.key);
  return !isTabNewer() && (kind !== "listings" || isOpen || (hasCopy && hasWork(record)));
});
export const store = new BufferedStore(session, device);

/** @type {Map<string, Fact["value"]>} */
let facts = new Map();

/** Bring the athletes, the consent and the date of the last backup in the state up to date with the facts. */
function showFacts() {
  const named = [...facts].filter(([key]) => key.startsWith("name/") && key !== "name/");
  const others = named
    .map(([key, name]) => ({ id: key.slice("name/".length), name }))
    .map((athlete) => ({ ...athlete, zones: facts.get(`zones/${athlete.id}`) ?? {} }))
    .sort((one, other) => one.name.localeCompare(other.name));
  const first = { id: "", name: facts.get("name/") ?? FIRST_NAME, zones: {} };
  const list = others.length || first.name !== FIRST_NAME ? [first, ...others] : [];
  const chosen = list.some(({ id }) => id === state.athletes.chosen) ? state.athletes.chosen : "";
  const hasDeclined = state.keeping.keep === false || readRecord("localStorage", "keeping")?.keep === false;
  const keep = facts.has(CONSENT) || (hasDeclined ? false : null);
  const found = {
    athletes: { list, chosen },
    keeping: { ...state.keeping, keep, backedUpAt: facts.get("backup") },
    settings: { ...state.settings, athlete: facts.get("zones/") ?? state.settings.athlete },
  };
  const parts = /** @type {(keyof typeof found)[]} */ (Object.keys(found));
  const changed = parts.filter((part) => !same(found[part], state[part]));
  update(Object.fromEntries(changed.map((part) => [part, found[part]])));
}

/** Read the athletes and the consent. If the device cannot be read, what was known of them stands. */
export async function readProfile() {
  /** @type {[string, unknown][]} */
  let known = [];
  const stored = await store.list("profile", (/** @type {any} */ error) => {
    known = [...facts];
    // Any other error is that of a browser with its storage off, which matters only to a user who keeps.
    if (error?.name === "VersionError" || error?.name === "TimeoutError") explain(error);
  });
  facts = new Map([...known, ...stored.map(({ key, value }) => /** @type {const} */ ([key, value]))]);
  showFacts();
}

/** Drop the athletes and the consent from the state, without waiting for a device that may be held up. */
export function forgetProfile() {
  facts = new Map();
  showFacts();
}

/** Whether the profile has a value under this key. @param {string} key */
export const hasFact = (key) => facts.has(key);

/**
 * Store one fact of the profile, or remove it if the value is undefined.
 * @param {string} key
 * @param {unknown} value
 */
export async function setFact(key, value) {
  if (value === undefined) await store.remove("profile", key).then(() => facts.delete(key), explain);
  else {
    await session.remove("profile", key);
    await session.put("profile", factRecord(key, value), undefined);
    facts.set(key, value);
  }
  showFacts();
}

/** Read every listing into the state, and no document. */
export async function readListings() {
  const listings = await store.list("listings", (error) => state.keeping.keep && explain(error));
  if (!same(listings, state.listings)) update({ listings });
  return listings;
}

/**
 * Replace or remove one listing in the state, if they have been read.
 * @param {string} key
 * @param {Listing} [listing]
 */
export function showListing(key, listing) {
  if (
    !state.listings ||
    same(
      listing,
      state.listings.find((each) => each.key === key),
    )
  )
    return;
  update({ listings: [...state.listings.filter((each) => each.key !== key), ...(listing ? [listing] : [])] });
}

/** An activity of the library, or undefined if it is not there or cannot be read. @param {string} key */
export const readActivity = (key) =>
  store.get("listings", key).catch((error) => void (state.keeping.keep && explain(error)));

/**
 * Write an activity as `putOrKeepBoth` does, and list it.
 * @param {Activity} record
 * @param {string | undefined} expected
 * @param {Listing["origin"]} [origin]
 */
export async function writeActivity(record, expected, origin) {
  const result = await putOrKeepBoth(store, record, expected, origin);
  if (result.record) showListing(result.record.key, without(result.record, "document"));
  return result;
}
