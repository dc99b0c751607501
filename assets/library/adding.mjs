/* Adding many activities at once, a file at a time, with progress and a way to stop. */
/** @import { Found, Limits } from "./gathering.mjs" */
/** @import { Source } from "../state/types.js" */
import { UNREADABLE, open, opening } from "../state/activities.mjs";
import { fail } from "../state/failures.mjs";
import { ask } from "../state/server.mjs";
import { state, update } from "../state/store.mjs";
import { inArchive, inFolder, isArchive, nameIn, ofFile, sift } from "./gathering.mjs";
import { addActivity, list, showLatest } from "./manage.mjs";
import { counted, goesOn, report, withProgress } from "./progress.mjs";
import { ArchiveError } from "./zip.mjs";

const MOST_FAULTS_SHOWN = 5;
const MB = 2 ** 20;

/** @param {unknown} error */
const inWords = (error) => (error instanceof ArchiveError ? error.message : UNREADABLE);

/** @param {Found} found @param {Limits} limits @returns {Promise<Source>} */
async function sourceOf({ path, size, load, packed }, limits) {
  if (size <= limits.file_bytes) return { name: nameIn(path), file: await load(), packed };
  const fault = `This file is ${(size / MB).toFixed(1)} MB, and the limit is ${limits.file_bytes / MB} MB.`;
  throw new ArchiveError(`${fault} Export the activity as FIT, which is the smallest format.`);
}

/** @param {Found[]} queue It grows as the archives in it are opened. @param {Limits} limits */
async function addAll(queue, limits) {
  const athleteId = state.athletes.chosen;
  const tally = { added: 0, there: 0, faults: 0, others: 0, done: 0, bytes: 0, ending: "" };
  const keys = new Set();
  /** @type {typeof fail} */
  const fault = (...details) => void (tally.faults++ < MOST_FAULTS_SHOWN && fail(...details));

  /** @param {Found} found */
  async function add(found) {
    if (isArchive(found)) return void queue.splice(tally.done + 1, 0, ...(await inArchive(found, limits)));
    const source = await sourceOf(found, limits);
    const reply = await ask("add", await opening(source, athleteId), "Adding");
    if ("error" in reply) {
      // A refusal that lacks the word did not come from the server.
      if (reply.no_activity === undefined) tally.ending = reply.error;
      else if (reply.no_activity) tally.others++;
      else fault(reply.error, source, reply.questions);
      return;
    }
    const { key, document, own_settings: ownSettings, summary } = reply;
    const result = await addActivity({ key, document, ownSettings, summary, athleteId, path: "" });
    if (result) tally[result.isNew ? "added" : "there"]++;
    if (result) keys.add(result.key);
  }

  for (; tally.done < queue.length && goesOn() && !tally.ending; tally.done++) {
    const found = queue[tally.done];
    update({ adding: { done: tally.done, total: queue.length } });
    // An archive on the disk costs nothing until its members are read.
    tally.bytes += found.depth && (isArchive(found) || found.size <= limits.file_bytes) ? found.size : 0;
    if (tally.added >= limits.activities || tally.bytes > limits.total_bytes || tally.done > limits.entries) {
      const most = `${counted(limits.activities)} or ${(limits.total_bytes / MB).toLocaleString("en-GB")} MB`;
      tally.ending = `The limit is ${most} at a time: drop the rest apart.`;
    } else await add(found).catch((error) => fault(inWords(error), { name: nameIn(found.path) }));
  }
  const { added, there, faults, others, ending } = tally;
  const stopped = !goesOn();
  const sentences = [
    added || there || faults || stopped || ending
      ? `${stopped ? "Stopped. " : ""}Added ${counted(added)}.`
      : "There is no FIT, TCX, GPX or CSV file of an activity in that.",
    there && `${there} ${there > 1 ? "were" : "was"} in the library already.`,
    faults &&
      `${faults} could not be read${faults > MOST_FAULTS_SHOWN ? `: the first ${MOST_FAULTS_SHOWN} are named here` : ""}.`,
    others && `${others} other ${others > 1 ? "files were" : "file was"} no activity.`,
    ending,
    added &&
      !state.keeping.keep &&
      "Unless you keep them on this device, a reload loses all but the open ones.",
  ];
  await showLatest([...keys]);
  report(sentences);
}

/**
 * An archive of one activity is opened like that file. The server has the words for a small one of none.
 * @param {Found} found
 * @param {Limits} limits
 * @returns {Promise<Found[]>} What is left to add.
 */
async function openIfOne(found, limits) {
  const inside = isArchive(found)
    ? await inArchive(found, limits).catch((error) => {
        if (found.size > limits.file_bytes) throw error;
        return [];
      })
    : [];
  if (inside.length > 1 || inside.some(isArchive)) return inside;
  if (isArchive(found) && !inside.length && found.size > limits.file_bytes) return [found];
  open(await sourceOf(inside[0] ?? found, limits));
  return [];
}

/**
 * @param {File[]} files
 * @param {FileSystemDirectoryEntry[]} folders
 * @param {Limits} limits
 * @param {boolean} opens Whether they are so few that each activity among them is opened.
 */
export async function receive(files, folders, limits, opens) {
  const isBackup = (/** @type {File} */ { name }) => /\.npcp-backup$/i.test(name);
  for (const file of files.filter(isBackup)) await (await import("./backup.mjs")).restore(file);
  const given = files.filter((file) => !isBackup(file)).map((file) => ofFile(file));
  const refuse = (/** @type {string} */ name) => (/** @type {unknown} */ error) => (
    fail(inWords(error), { name }),
    []
  );
  let queue = opens ? [] : sift(given);
  for (const found of opens ? given : [])
    queue = queue.concat(await openIfOne(found, limits).catch(refuse(found.path)));
  if (opens && !queue.length) return;
  await withProgress(async () => {
    for (const folder of folders)
      queue = queue.concat(await inFolder(folder, limits, goesOn).catch(refuse(folder.name)));
    await list();
    await addAll(queue, limits);
  });
}
