/* The format of a backup: gzipped lines of JSON, a heading and then an activity a line. */
/** @import { Person, Settings } from "../state/types.js" */
/** @import { Activity } from "./types.js" */
import { listingFromVersion1 } from "./migration.mjs";
import { RECORD_VERSION, activityRecord, without } from "./records.mjs";

/** @typedef {{count: number, settings: Partial<Settings>, athletes: Person[]}} Heading */

export const FORMAT = "npcp-backup";
const VERSION = 3;
export const MOST_ATHLETES = 500;
export const LONGEST_NAME = 60;
const MOST_ACTIVITIES = 100_000;
/** The server holds a document to its own, lower limits. These only bound what the browser stores and lists. */
const MOST_ITEMS = 10_000;
const LONGEST_TEXT = 10_000;
const LONGEST_HEADING = 2 ** 22;
const LONGEST_LINE = 2 ** 26;
const GZIP_FIRST_BYTE = 0x1f;

/** An error whose message is for the user. */
export class BackupError extends Error {}

const DAMAGED = "This backup is damaged or cut short.";
const NEWER = "This backup was made by a newer version of npcp. Update npcp to restore it.";
const NO_BACKUP = "This is not a backup of npcp's library.";

/**
 * Write a backup of the activities with these keys.
 * @param {Omit<Heading, "count">} heading
 * @param {string[]} keys
 * @param {(key: string) => Promise<Activity | undefined>} read Activities are read one at a time, to save memory.
 * @returns {Promise<Blob>} Rejects if any activity cannot be read.
 */
export function writeBackup(heading, keys, read) {
  const left = [...keys];
  /** A value as one line of JSON. */
  const line = (/** @type {object} */ value) => `${JSON.stringify(value)}\n`;
  const lines = new ReadableStream({
    start: (controller) =>
      controller.enqueue(line({ format: FORMAT, version: VERSION, count: keys.length, ...heading })),
    /** Write the next activity's line, or close the stream after the last. */
    async pull(controller) {
      const key = left.pop();
      if (key === undefined) return controller.close();
      const record = await read(key);
      if (!record) throw new BackupError();
      controller.enqueue(line({ listing: without(record, "document"), document: record.document }));
    },
  });
  return new Response(
    lines.pipeThrough(new TextEncoderStream()).pipeThrough(new CompressionStream("gzip")),
  ).blob();
}

/**
 * Unzip a backup and yield each of its lines as parsed JSON. Throws if a line is too long or cut short.
 * @param {Blob} file
 * @returns {AsyncGenerator<any>}
 */
async function* parsedLines(file) {
  const reader = file
    .stream()
    .pipeThrough(new DecompressionStream("gzip"))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let [rest, longest] = ["", LONGEST_HEADING];
  for (let piece; !(piece = await reader.read()).done;) {
    const lines = piece.value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    for (const line of lines) yield JSON.parse(line);
    if (lines.length) longest = LONGEST_LINE;
    if (rest.length > longest)
      throw new BackupError(`A line of this backup is over ${longest / 2 ** 20} MB, which is the limit.`);
  }
  if (rest) throw new BackupError(DAMAGED);
}

/** Refuse the backup as damaged unless a condition holds. @param {unknown} isSound */
function demand(isSound) {
  if (!isSound) throw new BackupError(DAMAGED);
}

/** Refuse a count that is over its limit. @param {number} count @param {number} most @param {string} things */
function checkCount(count, most, things) {
  const [found, limit] = [count, most].map((each) => each.toLocaleString("en-GB"));
  if (count > most) throw new BackupError(`This backup has ${found} ${things}, and the limit is ${limit}.`);
}

/**
 * Return a value if it is an array within the limit on length, and else refuse the backup. The length is
 * checked before any item is.
 * @param {unknown} list
 * @param {string} things
 * @returns {any[]}
 */
function listOf(list, things, most = MOST_ITEMS) {
  if (!Array.isArray(list)) throw new BackupError(DAMAGED);
  checkCount(list.length, most, things);
  return list;
}

/** Whether a value is a string within the limit on length. @param {unknown} value */
const isText = (value) => typeof value === "string" && value.length <= LONGEST_TEXT;

/** Whether a value is an object other than null or an array. @param {unknown} value */
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * Refuse a group of settings that is not a few named plain values. The server checks the values.
 * @param {any} group
 */
function checkSettings(group) {
  demand(isObject(group));
  for (const value of listOf(Object.values(group), "settings", 20))
    for (const each of Array.isArray(value) ? listOf(value, "zone limits", 20) : [value])
      demand(each === null || typeof each === "number" || typeof each === "boolean" || isText(each));
}

/**
 * Check a backup's first line, and return its count of activities, its athletes and its settings.
 * @param {any} heading
 * @returns {Heading}
 */
function checkedHeading(heading) {
  if (heading?.format !== FORMAT) throw new BackupError(NO_BACKUP);
  if (heading.version > VERSION) throw new BackupError(NEWER);
  const { count, settings: { athlete = {}, display = {}, theme = null } = {} } = heading;
  demand(Number.isInteger(count) && count >= 0);
  checkCount(count, MOST_ACTIVITIES, "activities");
  const athletes = listOf(heading.athletes, "athletes", MOST_ATHLETES).map(({ id, name, zones }) => {
    demand(isText(id) && isText(name));
    return { id, name: name.slice(0, LONGEST_NAME), zones };
  });
  [athlete, display, ...athletes.map(({ zones }) => zones)].forEach(checkSettings);
  return {
    count,
    athletes,
    settings: { athlete, display, theme: ["dark", "light"].includes(theme) ? theme : null },
  };
}

/**
 * Check one activity of a backup, and return its record. Check all that the list shows or searches. The
 * server checks the rest whenever it is sent any.
 * @param {any} line
 */
function checkedActivity({ listing, document: saved }) {
  if (listing.version > RECORD_VERSION) throw new BackupError(NEWER);
  const { key, athleteId, basis, path, summary, editedAt, origin } = listing;
  const { activity } = saved;
  const notes = listOf(saved.notes, "notes on one activity");
  const texts = [
    [key, athleteId, basis, summary.title, summary.date, summary.sport_name, activity.name],
    [path, editedAt, origin, summary.start, summary.search, summary.description].map((each) => each ?? ""),
    [saved.title, saved.comment, activity.start, activity.sport].map((each) => each ?? ""),
    listOf(Object.values(summary.sentences), "sentences on one activity"),
    listOf(summary.likenesses, "kinds of session in one activity").map((each) => each.key),
    listOf(activity.questions, "questions on one activity").map((each) => each.key),
    notes.flatMap(({ name, text }) => [name, text]),
  ];
  demand(key && texts.flat().every(isText) && isObject(saved.corrections ?? {}));
  for (const each of listOf(Object.values(saved.corrections ?? {}), "kinds of correction", 20))
    if (!isText(each)) listOf(each, "corrections to one activity");
  if (listing.version !== RECORD_VERSION) return listingFromVersion1(listing, saved);
  const [ownSettings, moved, earlier] = ["ownSettings", "moved", "earlier"].map(
    (flag) => listing[flag] === true,
  );
  // It stays undefined until the user chooses, so that another backup can still bring their choice.
  const leftOut = listing.leftOut === true || undefined;
  const known = {
    key,
    athleteId,
    basis,
    path,
    summary,
    editedAt,
    origin,
    ownSettings,
    moved,
    leftOut,
    earlier,
  };
  return activityRecord({ ...known, document: saved });
}

/**
 * Read a backup, one activity at a time. Rejects with a BackupError at the first fault.
 * @param {Blob} file
 * @param {(record: Activity) => unknown} use Returns false to stop the reading.
 */
export async function readBackup(file, use) {
  const lines = parsedLines(file);
  /**
   * Read the next line and return what `check` makes of it. Any error is thrown as a BackupError.
   * @template Checked
   * @param {(value: any) => Checked} check
   */
  async function next(check) {
    try {
      return check((await lines.next()).value);
    } catch (error) {
      throw error instanceof BackupError ? error : new BackupError(DAMAGED);
    }
  }
  if (new Uint8Array(await file.slice(0, 1).arrayBuffer())[0] !== GZIP_FIRST_BYTE)
    throw new BackupError(NO_BACKUP);
  const heading = await next(checkedHeading);
  for (let done = 0; done < heading.count; done++)
    if ((await use(await next(checkedActivity))) === false) return heading;
  await next((value) => demand(value === undefined));
  return heading;
}
