/* The whole library as one file: gzipped lines of JSON, a heading and then an activity a line. */
/** @import { Item } from "./database.mjs" */
/** @import { Settings } from "../state/types.js" */
import { refresh } from "../state/activities.mjs";
import { same } from "../state/json.mjs";
import { inTurn } from "../state/revisions.mjs";
import { lasting, remember, rememberAthletes, soundAthletes, tell } from "../state/storage.mjs";
import { state, update } from "../state/store.mjs";
import { RECORD_VERSION } from "./database.mjs";
import { FIRST_NAME, list } from "./manage.mjs";
import { itemOf, merge, ownedOf } from "./merge.mjs";
import { counted, goesOn, report, withProgress } from "./progress.mjs";
import * as shelf from "./shelf.mjs";
import { catchUp, inOrder, takeUp } from "./sync.mjs";

const FORMAT = "npcp-backup";
const VERSION = 1;
const LONGEST_LINE = 2 ** 26;
const UNCHANGED = "Nothing was restored, and the library is unchanged.";

class BackupError extends Error {}

/** Gives the file, or nothing if some of the library cannot be read. */
export async function backUp() {
  await list();
  await catchUp();
  const keys = (state.listings ?? []).map(({ key }) => key);
  const heading = {
    format: FORMAT,
    version: VERSION,
    count: keys.length,
    settings: state.settings,
    athletes: state.athletes.list,
  };
  const lines = new ReadableStream({
    start: (controller) => controller.enqueue(`${JSON.stringify(heading)}\n`),
    async pull(controller) {
      const key = keys.pop();
      if (key === undefined) return controller.close();
      const item = await shelf.read(key);
      if (!item) throw new BackupError();
      controller.enqueue(`${JSON.stringify(item)}\n`);
    },
  });
  const packed = lines.pipeThrough(new TextEncoderStream()).pipeThrough(new CompressionStream("gzip"));
  const blob = await new Response(packed)
    .blob()
    .catch(() => tell("The library could not all be read, so no backup was made. Try again."));
  return (
    blob &&
    new File([blob], `npcp-${new Date().toISOString().slice(0, 10)}.${FORMAT}`, {
      type: "application/octet-stream",
    })
  );
}

/** @param {Blob} file @returns {AsyncGenerator<any>} */
async function* recordsOf(file) {
  const reader = file
    .stream()
    .pipeThrough(new DecompressionStream("gzip"))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let rest = "";
  for (let piece; !(piece = await reader.read()).done;) {
    const lines = piece.value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    if (rest.length > LONGEST_LINE) throw new RangeError();
    for (const line of lines) yield JSON.parse(line);
  }
  if (rest) throw new RangeError();
}

/** Enough for the list to show it. The server checks the rest whenever it is sent any. @param {any} item */
function isSound({ listing, document }) {
  const { key, basis, athleteId, summary } = listing;
  const texts = [
    key,
    basis,
    athleteId,
    document.title ?? "",
    summary.title,
    summary.date,
    summary.sport_name,
  ];
  return (
    [
      ...texts,
      ...Object.values(summary.sentences),
      ...summary.likenesses.map((/** @type {any} */ each) => each.key),
    ].every((each) => typeof each === "string") &&
    typeof document.activity.name === "string" &&
    document.notes.every(Boolean)
  );
}

/** Read it all before anything is changed, and give its heading. @param {Blob} file */
async function check(file) {
  const newer = new BackupError(
    "This backup was made by a newer version of npcp. Update npcp to restore it.",
  );
  const other = new BackupError("This is not a backup of npcp's library.");
  if (new Uint8Array(await file.slice(0, 1).arrayBuffer())[0] !== 0x1f) throw other;
  const records = recordsOf(file);
  const { value: heading } = await records.next();
  if (heading?.format !== FORMAT) throw other;
  if (heading.version > VERSION) throw newer;
  let count = 0;
  for await (const item of records) {
    if (item.listing.version > RECORD_VERSION) throw newer;
    if (!isSound(item) || ++count > heading.count) throw new RangeError();
  }
  if (count !== heading.count) throw new RangeError();
  return heading;
}

/**
 * Take in the backup's athletes and settings. What is set here stays, so where the backup's first athlete
 * has another name, they join as a further athlete.
 * @param {{athletes: unknown, settings?: Partial<Settings>}} heading
 * @returns {string} Whose the activities of its first athlete are.
 */
function takeIn({ athletes, settings = {} }) {
  const { athlete, display, theme } = state.settings;
  const [theirs, ours] = [soundAthletes(athletes), state.athletes.list];
  const isSet = (/** @type {object | undefined} */ values) => Object.keys(values ?? {}).length > 0;
  const added = theirs.filter(({ id }) => id && !ours.some((each) => each.id === id));
  const [theirFirst, ourFirst] = [theirs, ours].map((each) => each.find(({ id }) => !id));
  const names = [theirFirst, ourFirst].map((each) => (each?.name === FIRST_NAME ? undefined : each?.name));
  const isAnother = names.every(Boolean) && names[0] !== names[1];
  const first = { id: "", name: names[1] ?? names[0] ?? FIRST_NAME, zones: {} };
  const another = { id: `restored-${names[0]}`, name: names[0] ?? "", zones: { ...settings.athlete } };
  if (isAnother && !ours.some(({ id }) => id === another.id)) added.push(another);
  if (added.length) rememberAthletes({ list: [first, ...ours.filter(({ id }) => id), ...added] });
  if (!isAnother && isSet(athlete) && isSet(settings.athlete) && !same(athlete, settings.athlete))
    tell("The backup has other zones than those set here, which stay as they are.");
  remember({
    athlete: isSet(athlete) || isAnother ? athlete : { ...settings.athlete },
    display: isSet(display) ? display : lasting(settings.display ?? {}),
    theme: theme ?? (settings.theme === "dark" || settings.theme === "light" ? settings.theme : null),
  });
  return isAnother ? another.id : "";
}

/** Add what the library lacks. Nothing in it is removed or overwritten. @param {File} file */
export const restore = (file) =>
  withProgress(async () => {
    const heading = await check(file).catch((error) => {
      const fault = error instanceof BackupError ? error.message : "This backup is damaged or cut short.";
      tell(`${file.name}: ${fault} ${UNCHANGED}`);
    });
    if (!heading || !goesOn()) return;
    await list();
    await catchUp();
    const firstId = takeIn(heading);
    const tally = { added: 0, written: 0, same: 0, theirs: 0, removed: 0, copied: 0 };
    const records = recordsOf(file);
    await records.next();
    let done = 0;
    for await (const each of records) {
      if (!goesOn()) break;
      update({ adding: { done: done++, total: heading.count } });
      const { key, summary, basis, athleteId } = /** @type {Item} */ (each).listing;
      const item = itemOf(key, { ...ownedOf(each), athleteId: athleteId || firstId }, summary, basis);
      await inOrder(async () => {
        const { outcome } = goesOn() ? await merge(item) : { outcome: /** @type {const} */ ("removed") };
        tally[outcome]++;
        if (outcome === "written") await takeUp(key);
      });
    }
    const there = tally.same + tally.theirs;
    const sentences = [
      `${goesOn() ? "" : "Stopped. "}Restored ${counted(tally.added + tally.written + tally.copied)}.`,
      there && `${there} ${there > 1 ? "were" : "was"} in the library already.`,
      tally.copied && `${tally.copied} had other notes or corrections here, so both versions are kept.`,
    ];
    report(sentences);
    await inTurn(refresh);
  });
