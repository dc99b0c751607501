/* Opening, showing and closing activities. */
/** @import { Drawn, Entry, Source } from "./types.js" */
import { withEntry } from "./current.mjs";
import { fail } from "./failures.mjs";
import { same } from "./json.mjs";
import { inTurn, ready } from "./revisions.mjs";
import { ask } from "./server.mjs";
import { readWork, writeDocument, writeWork } from "./storage.mjs";
import { state, update, watch } from "./store.mjs";
import { unpack } from "./view.mjs";

const FIRST_DEMO = "hilly";

/** @param {number | undefined} id */
const entryOf = (id) => state.entries.find((entry) => entry.id === id);

/**
 * @param {Source} source
 * @param {number} [replacedId] The entry whose file this is, read with other choices.
 * @returns {Promise<Drawn | null>}
 */
async function load(source, replacedId) {
  const { athlete, display } = state.settings;
  const doing = source.demo ? "Opening" : `Reading ${source.name}`;
  const reply = await ask("open", { ...source, athlete, display }, doing);
  if ("error" in reply) {
    fail(reply.error, source, reply.questions);
    return null;
  }
  const { document: saved, questions, own_settings: ownSettings } = reply;
  const reading = { ownSettings, questions, source: questions.length ? source : undefined };
  // A file that is open already keeps its notes and its choice.
  const twin = state.entries.find(
    (entry) => !entry.demo && !entry.ownSettings && same(entry.document.activity, saved.activity),
  );
  if (twin && !replacedId && !ownSettings) {
    update({ entries: withEntry({ ...twin, ...reading }) });
    return ready(entryOf(twin.id));
  }
  const id = replacedId ?? Math.max(0, ...state.entries.map((entry) => entry.id)) + 1;
  const stored = writeDocument(id, saved);
  const entry = {
    id,
    demo: source.demo,
    ...reading,
    document: saved,
    view: unpack(reply.view),
    searches: [],
    stored,
  };
  update({ entries: withEntry(entry), ...(replacedId === state.currentId && { zoom: null, picked: null }) });
  return entry;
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
 * An entry by its id, or a demo by its key, made ready to draw without becoming current.
 * @param {number | string} wanted
 */
export const prepare = (wanted) =>
  inTurn(() => (typeof wanted === "string" ? demo(wanted) : ready(entryOf(wanted))));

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
  });
