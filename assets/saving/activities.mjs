/* Opening, showing and closing activities. */
/** @import { Activity } from "../store/types.js" */
/** @import { Drawn, Entry, Source } from "../state/types.js" */
import { submitDrafts } from "../requests/drafts.mjs";
import { ready } from "../requests/revisions.mjs";
import { ask } from "../requests/server.mjs";
import { athleteOf, zonesOf } from "../state/athletes.mjs";
import { amendEntry, current, entryOf, withEntry } from "../state/current.mjs";
import { fail } from "../state/failures.mjs";
import { tell } from "../state/notices.mjs";
import { inTurn } from "../state/queue.mjs";
import { UNMARKED, state, update } from "../state/store.mjs";
import { nameOf } from "../state/titles.mjs";
import { unpack } from "../state/view.mjs";
import { asFurtherVersion } from "../store/conflicts.mjs";
import { activityRecord, answersOf, hasWork, workOf } from "../store/records.mjs";
import { replaceIfDamaged } from "./replacing.mjs";
import { entryFrom, followTab, readTab } from "./resuming.mjs";
import { move, startSaving, unlistedKey } from "./saving.mjs";
import { device, readActivity, readListings, session, showListing, store } from "./stored.mjs";

/** @typedef {Pick<Activity, "key" | "document" | "athleteId" | "ownSettings">} Read */

const FIRST_DEMO = "hilly";
export const UNREADABLE =
  "The browser could not read this file. Check that it is still there, and open it again.";

// The database opens while Dash is still fetching the layout. `resume` reports any fault.
device.list("profile").catch(() => {});

/** An id that no open activity has. */
const nextId = () => Math.max(0, ...state.entries.map((entry) => entry.id)) + 1;

/**
 * The request that opens a source with an athlete's zones. A file is gzipped for the journey.
 * @param {Source} source
 * @param {string | undefined} athleteId
 */
export async function opening({ file, ...source }, athleteId) {
  const request = {
    ...source,
    path: undefined,
    athlete: zonesOf(athleteId),
    display: state.settings.display,
  };
  if (!file) return request;
  const packs = !source.packed && !/\.(gz|zip)$/i.test(source.name ?? "");
  const sent = packs
    ? await new Response(file.stream().pipeThrough(new CompressionStream("gzip"))).blob()
    : file;
  const reader = new FileReader();
  await new Promise((resolve, reject) => {
    Object.assign(reader, { onload: resolve, onerror: reject }).readAsDataURL(sent);
  });
  return { ...request, contents: String(reader.result), packed: packs || !!source.packed };
}

/**
 * The library's record of a file that was just read, if it has one. A damaged record is replaced by the file's.
 * @param {Read} read
 */
export async function findTwin(read) {
  const found = await recordOf(read);
  return found && (await replaceIfDamaged(found, read.document)).record;
}

/**
 * The stored record of a file's activity. An earlier release may have repaired the readings differently, and so
 * have given it another key: its records are also known by their start.
 * @param {Read} read
 */
async function recordOf({ key, document: saved, athleteId, ownSettings }) {
  const found = await readActivity(key);
  if (found || ownSettings) return found;
  const start = Date.parse(saved.activity.start ?? "");
  const earlier = (state.listings ?? (await store.list("listings", () => {}))).find(
    ({ summary, ...listing }) =>
      listing.earlier &&
      !listing.ownSettings &&
      (summary.fingerprint === key ||
        (listing.athleteId === athleteId && Date.parse(summary.start ?? "") === start)),
  );
  return earlier && readActivity(earlier.key);
}

/** The open activity with this key, or else a new one from its record. @param {Activity} record */
const entryFor = (record) =>
  state.entries.find(({ key }) => key === record.key) ?? { ...entryFrom(nextId(), record), listed: true };

/**
 * Offer to move a file that was dropped for one athlete and is another's.
 * @param {Entry} entry
 * @param {string} athleteId
 */
function offerMove(entry, athleteId) {
  const [owner, wanted] = [athleteOf(entry.athleteId), athleteOf(athleteId)];
  if (owner === wanted) return;
  tell(`“${nameOf(entry)}” is in the library already, under ${owner?.name}.`, {
    label: `Move it to ${wanted?.name}`,
    run: () => move([entry.key ?? ""], athleteId),
  });
}

/**
 * Show a file that the library has already, with its notes and the answers with which it was read.
 * @param {Activity} twin
 * @param {Source} source
 */
async function reopenFile(twin, source) {
  const { questions } = twin.document.activity;
  const choices = Object.fromEntries(answersOf(twin.document));
  const drawn = await ready(entryFor(twin));
  if (!drawn) return null;
  if (questions.length) amendEntry(drawn.id, { questions, source: { ...source, choices } });
  offerMove(drawn, state.athletes.chosen);
  return drawn;
}

/**
 * Show a saved analysis as its file has it, where the library has it already. If the library's has been edited
 * since, the file's becomes a further version.
 * @param {Activity} twin
 * @param {Drawn} fresh
 * @returns {Promise<Drawn | null>}
 */
async function reopenSaved(twin, fresh) {
  const name = `“${nameOf(fresh)}”`;
  if (workOf(twin) === workOf(fresh)) {
    tell(`${name} was here already, and is shown as it was saved.`);
    return ready({ ...entryFor(twin), document: fresh.document, view: undefined, searches: [] }, true);
  }
  tell(`${name} has been edited since it was saved. The file’s version is opened beside that one.`);
  const { document: saved, athleteId, listing } = fresh;
  const { key, origin } = asFurtherVersion(
    activityRecord({ key: twin.key, document: saved, athleteId }),
    "file",
  );
  const further = await readActivity(key);
  return further ? reopenSaved(further, fresh) : putEntry({ ...fresh, key, listing: { ...listing, origin } });
}

/** Add an activity that the server has drawn to the open ones, or replace it there. @param {Drawn} entry */
function putEntry(entry) {
  update({ entries: withEntry(entry), ...(entry.id === state.currentId && UNMARKED) });
  return entry;
}

/**
 * Have the server read a file or a demo, and add it to the open activities. Gives null if it is refused.
 * @param {Source} source
 * @param {number} [replacedId] The open activity whose file this is, to be read with other answers.
 * @returns {Promise<Drawn | null>}
 */
async function load(source, replacedId) {
  const before = entryOf(replacedId);
  const athleteId = source.demo ? "" : (before?.athleteId ?? state.athletes.chosen);
  const request = await opening(source, athleteId).catch(() => fail(UNREADABLE, source));
  if (!request) return null;
  // The server moves the notes and corrections of the earlier reading to the same times in the new one.
  const earlier = before && hasWork(before) ? before.document : undefined;
  const reply = await ask(
    "open",
    { ...request, earlier },
    source.demo ? "Opening" : `Reading ${source.name}`,
  );
  if ("error" in reply) {
    fail(reply.error, source, reply.questions);
    return null;
  }
  const { key, document: saved, questions, own_settings: ownSettings } = reply;
  const reading = {
    document: saved,
    view: unpack(reply.view),
    questions,
    source: questions.length ? source : undefined,
  };
  if (before) return putEntry({ ...before, ...reading, searches: [], past: [], future: [] });
  const listing = { path: source.path };
  const fresh = {
    ...reading,
    id: nextId(),
    key,
    athleteId,
    ownSettings,
    demo: source.demo,
    listing,
    searches: [],
  };
  const twin = source.demo ? undefined : await findTwin(fresh);
  if (twin) return ownSettings ? reopenSaved(twin, fresh) : reopenFile(twin, source);
  const removed = state.entries.find((entry) => entry.removed && entry.key === key);
  if (!removed) return putEntry(fresh);
  amendEntry(removed.id, {
    removed: false,
    saved: undefined,
    listing: { ...removed.listing, revision: undefined },
  });
  return ready(entryOf(removed.id));
}

/** The open demo with this key, which is opened if it is not. @param {string} key */
function readyDemo(key) {
  const entry = state.entries.find((each) => each.demo === key);
  return entry ? ready(entry) : load({ demo: key });
}

/**
 * Draw an activity, or else the first demo, so that the page is never empty even if the stored settings are damaged.
 * @param {Entry | undefined} entry
 */
async function readyOrDemo(entry) {
  const found = (await ready(entry)) ?? (await readyDemo(FIRST_DEMO));
  if (found) return found;
  update({ settings: { ...state.settings, athlete: {}, display: {} } });
  return load({ demo: FIRST_DEMO });
}

/** Make this open activity the one on view, if one is given. @param {Drawn | null} entry */
function show(entry) {
  if (entry) update({ currentId: entry.id });
}

/**
 * Queue a job that shows another activity, after any text that was typed for this one.
 * @param {() => Promise<Drawn | null>} job
 */
function showInTurn(job) {
  submitDrafts();
  return inTurn(() => job().then(show));
}

/**
 * Open a file and show it. With `replacedId` it is read again in that activity's place.
 * @param {Source} source
 * @param {number} [replacedId]
 */
export const open = (source, replacedId) => showInTurn(() => load(source, replacedId));

/** Open the demo with this key, and show it. @param {string} key */
export const openDemo = (key) => showInTurn(() => readyDemo(key));

/** Show an open activity. @param {number} id */
export const switchTo = (id) => showInTurn(() => ready(entryOf(id)));

/** Show an activity of the library. @param {string} key */
export const openListed = (key) =>
  showInTurn(async () => {
    const record = await readActivity(key);
    if (record) return ready(entryFor(record));
    await readListings();
    if (!state.listings?.some((each) => each.key === key)) tell("That activity is no longer in the library.");
    return null;
  });

/** Draw the current activity again, if its zones or the units have changed. Call it in turn. */
export const refresh = () => ready(current());

/**
 * Whether an activity leaves the store when it is closed, as one does that was dropped and not kept.
 * @param {Entry} entry
 */
export const goesWhenClosed = ({ demo, removed, listed }) =>
  Boolean(demo || removed || (!listed && !state.keeping.keep));

/**
 * Close some activities, and show another if one of them is on view. Call it in turn.
 * @param {Entry[]} closed
 * @returns {Promise<boolean>} False if the server could not draw another, and so nothing was closed.
 */
export async function closeAll(closed) {
  /** Whether an id is that of an activity being closed. */
  const isClosed = (/** @type {{id: number | null}} */ { id }) => closed.some((entry) => entry.id === id);
  if (isClosed({ id: state.currentId }))
    show(await readyOrDemo(state.entries.findLast((entry) => !entry.demo && !isClosed(entry))));
  if (isClosed({ id: state.currentId })) return false;
  update({
    entries: state.entries.filter((entry) => !isClosed(entry)),
    drafts: state.drafts.filter((draft) => !isClosed(draft)),
  });
  for (const entry of closed) {
    const record = await session.get("listings", entry.key ?? "");
    await session.remove("unlisted", unlistedKey(entry));
    if (record && goesWhenClosed(entry)) {
      await session.remove("listings", record.key);
      showListing(record.key);
      // Written again, it gives up its room in session storage to the open ones.
    } else if (record) await session.put("listings", record, record.revision);
  }
  return true;
}

/** Close the open activity with this id. @param {number} id */
export const close = (id) => inTurn(() => closeAll(state.entries.filter((entry) => entry.id === id)));

/** Close everything, and show the first demo as on a first visit. Call it in turn. */
export async function startAfresh() {
  // With no server, a demo that is drawn already takes the user's activity off the screen.
  const fresh = (await load({ demo: FIRST_DEMO })) ?? state.entries.find((entry) => entry.demo && entry.view);
  update({ entries: fresh ? [fresh] : [], currentId: fresh?.id ?? null, drafts: [] });
}

/** Bring back what was open before a reload, and save every change from now on. */
export async function resume() {
  let resumedId = /** @type {number | undefined} */ (undefined);
  startSaving();
  // A job of its own, so that what an earlier release left is stored before the server is asked for anything.
  inTurn(async () => followTab((resumedId = await readTab())));
  await inTurn(async () => show(await readyOrDemo(entryOf(resumedId))));
  await submitDrafts();
}
