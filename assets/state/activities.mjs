/* Opening, showing and closing activities. */
/** @import { Drawn, Entry, Owned, Source } from "./types.js" */
import { current, withEntry } from "./current.mjs";
import { fail } from "./failures.mjs";
import { same } from "./json.mjs";
import { hasWork, zonesOf } from "./keeping.mjs";
import { inTurn, ready, revise } from "./revisions.mjs";
import { ask } from "./server.mjs";
import { readWork, writeDocument, writeWork } from "./storage.mjs";
import { state, update, watch } from "./store.mjs";
import { unpack } from "./view.mjs";

const FIRST_DEMO = "hilly";
export const UNREADABLE =
  "The browser could not read this file. Check that it is still there, and drop it again.";

/** @param {number | undefined} id */
export const entryOf = (id) => state.entries.find((entry) => entry.id === id);

const nextId = () => Math.max(0, ...state.entries.map((entry) => entry.id)) + 1;

/**
 * What the server is sent of a source, with an athlete's zones. A file is gzipped on its way.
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
 * @param {Source} source
 * @param {number} [replacedId] The entry whose file this is, read with other choices.
 * @returns {Promise<Drawn | null>}
 */
async function load(source, replacedId) {
  const athleteId = source.demo ? "" : (entryOf(replacedId)?.athleteId ?? state.athletes.chosen);
  const request = await opening(source, athleteId).catch(() => fail(UNREADABLE, source));
  if (!request) return null;
  const reply = await ask("open", request, source.demo ? "Opening" : `Reading ${source.name}`);
  if ("error" in reply) {
    fail(reply.error, source, reply.questions);
    return null;
  }
  const { key, document: saved, questions, own_settings: ownSettings } = reply;
  const reading = { questions, source: questions.length ? source : undefined };
  const replaced = entryOf(replacedId);
  // A file that is open already keeps its notes and its choice. What an earlier version opened has no key.
  const twin = state.entries.find((entry) =>
    entry.key
      ? entry.key === key
      : !entry.demo && !entry.ownSettings && !ownSettings && same(entry.document.activity, saved.activity),
  );
  if (twin && !replaced) {
    update({ entries: withEntry({ ...twin, ...reading }) });
    return ready(entryOf(twin.id));
  }
  const id = replaced?.id ?? nextId();
  const entry = {
    ...(replaced ?? { id, key, athleteId, ownSettings, demo: source.demo, stored: false }),
    ...reading,
    document: saved,
    view: unpack(reply.view),
    searches: [],
    past: [],
    future: [],
  };
  if (replaced && hasWork(replaced)) {
    const { title, corrections, notes } = replaced.document;
    return revise(entry, { title, earlier: { corrections, notes, chosen: null } }, {}, true);
  }
  const drawn = { ...entry, stored: writeDocument(id, saved) };
  update({ entries: withEntry(drawn), ...(id === state.currentId && { zoom: null, picked: null }) });
  return drawn;
}

/** @param {string} key */
function demo(key) {
  const entry = state.entries.find((each) => each.demo === key);
  return entry ? ready(entry) : load({ demo: key });
}

/**
 * The page is never empty, even if what the browser kept is of no use.
 * @param {Entry | undefined} entry
 */
async function orElseDemo(entry) {
  const found = (await ready(entry)) ?? (await demo(FIRST_DEMO));
  if (found) return found;
  update({ settings: { ...state.settings, athlete: {}, display: {} } });
  return load({ demo: FIRST_DEMO });
}

/** @param {Drawn | null} entry */
function show(entry) {
  if (entry && entry.id !== state.currentId) update({ currentId: entry.id, zoom: null, picked: null });
}

/** @param {Source} source @param {number} [replacedId] */
export const open = (source, replacedId) => inTurn(() => load(source, replacedId).then(show));

/** @param {string} key */
export const openDemo = (key) => inTurn(() => demo(key).then(show));

/** @param {number} id */
export const switchTo = (id) => inTurn(() => ready(entryOf(id)).then(show));

/**
 * Show an activity of the library.
 * @param {string} key
 * @param {() => Promise<(Owned & Partial<Entry>) | undefined>} fetch Called unless it is open already.
 */
export const openListed = (key, fetch) =>
  inTurn(async () => {
    const found = state.entries.find((entry) => entry.key === key) ?? (await fetch());
    show(await ready(found && { id: nextId(), key, questions: [], searches: [], stored: false, ...found }));
  });

/**
 * Put another version in an entry's place. The current one changes only once it is drawn. Call it in turn.
 * @param {Entry} entry
 */
export async function replace(entry) {
  if (entry.id === state.currentId) await ready(entry, true);
  else update({ entries: withEntry({ ...entry, stored: writeDocument(entry.id, entry.document) }) });
}

/** Close everything, and show the first demo as on a first visit. */
export const startAfresh = () =>
  inTurn(async () => {
    const fresh = await load({ demo: FIRST_DEMO });
    const left = state.entries.filter(({ id }) => id !== fresh?.id);
    if (fresh) update({ entries: [fresh], currentId: fresh.id, zoom: null, picked: null });
    for (const { id } of left) writeDocument(id, null);
  });

/** Draw the current activity again, if its zones or the units have changed under it. Call it in turn. */
export const refresh = () => ready(current());

/** @param {number} id */
export const close = (id) =>
  inTurn(async () => {
    const others = () => state.entries.filter((entry) => entry.id !== id);
    if (id === state.currentId) show(await orElseDemo(others().findLast((entry) => !entry.demo)));
    if (id === state.currentId) return;
    update({ entries: others() });
    writeDocument(id, null);
  });

/** Take up what was open before a reload, and keep what is open from now on. */
export const resume = () =>
  inTurn(async () => {
    const { entries, currentId } = readWork();
    update({ entries });
    show(await orElseDemo(entryOf(currentId)));
    watch(() => [state.entries, state.currentId], writeWork);
    // Another tab may change the athlete's zones.
    addEventListener("storage", () => inTurn(refresh));
  });
