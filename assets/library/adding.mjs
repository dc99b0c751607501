/* Adds the activities of archives and folders to the library, with progress and a way to stop. */
/** @import { BatchFile, Replies } from "../requests/server.js" */
/** @import { Source } from "../state/types.js" */
/** @import { Rules } from "./kinds.mjs" */
import { ask } from "../requests/server.mjs";
import { UNREADABLE, open, opening } from "../saving/activities.mjs";
import { fail } from "../state/failures.mjs";
import { state, update } from "../state/store.mjs";
import { restore } from "./backup.mjs";
import { Gathering, MB, filesIn, nameIn, ofFile, sourceOf } from "./gathering.mjs";
import { isZip, withoutAddresses } from "./kinds.mjs";
import { addActivity, list, showLatest } from "./manage.mjs";
import { offerOwners } from "./offers.mjs";
import { counted, goesOn, report, withProgress } from "./progress.mjs";
import { ArchiveError } from "./zip.mjs";

/** A file on its way to the server. @typedef {{source: Source, request: object}} Prepared */

const MOST_FAULTS_SHOWN = 5;
/** A request costs about as much as analysing one file, so several share one. */
const BATCH_FILES = 8;
const BATCH_BYTES = 2 * MB;
const NO_ACTIVITY = "No activity was found there. npcp reads FIT, TCX, GPX and CSV files.";

/**
 * The message to show for an error: an ArchiveError's own, or else that the file is unreadable.
 * @param {unknown} error
 */
const inWords = (error) => (error instanceof ArchiveError ? error.message : UNREADABLE);

/** One drop on its way into the library. While the server reads a batch, the next is unpacked and the last stored. */
class Adding {
  athleteId = state.athletes.chosen;
  /** @type {{key: string, path: string, isNew: boolean, athleteId: string}[]} */
  stored = [];
  /** Files that are unpacked and not yet sent. @type {Prepared[]} */
  ready = [];
  tally = { taken: 0, bytes: 0, done: 0, faults: 0, others: 0 };
  /** Why the files that are left will not be added, if a limit was reached or the server is down. */
  ending = "";

  /** @param {Gathering} gathering */
  constructor(gathering) {
    this.gathering = gathering;
  }

  /** Send the files to the server in batches and store the results, until they run out or the adding ends. */
  async run() {
    let storing = Promise.resolve();
    await this.prepare();
    while (this.ready.length && goesOn()) {
      const batch = this.takeBatch();
      const asked = ask(
        "batch",
        { files: /** @type {BatchFile[]} */ (batch.map(({ request }) => request)) },
        "Adding",
      );
      const [reply] = await Promise.all([asked, this.prepare(), storing]);
      if ("error" in reply) {
        this.ending = reply.error;
        break;
      }
      this.ready.unshift(...batch.slice(reply.results.length));
      storing = this.store(batch, reply.results);
    }
    await storing;
  }

  /** Unpack files until a batch is ready, or none is left. */
  async prepare() {
    const { gathering, tally } = this;
    const { rules } = gathering;
    /** Record that a file could not be unpacked. */
    const faultOf = (/** @type {unknown} */ error, /** @type {{path: string}} */ { path }) =>
      this.fault(inWords(error), { name: nameIn(path) });
    const unpacking = [];
    let bytes = this.ready.reduce((sum, { source }) => sum + (source.file?.size ?? 0), 0);
    while (!this.ending && this.ready.length + unpacking.length < BATCH_FILES && bytes < BATCH_BYTES) {
      const found = await gathering.next(faultOf);
      if (!found) break;
      bytes += Math.min(found.size, rules.file_bytes);
      if (this.isPastLimit(found.depth ? Math.min(found.size, rules.file_bytes) : 0)) break;
      const prepared = sourceOf(found, rules).then(async (source) => {
        return {
          source,
          request: { ...(await opening(source, this.athleteId)), unlikely: found.kind === "unlikely" },
        };
      });
      unpacking.push(prepared.catch((error) => void (tally.done++, faultOf(error, found))));
    }
    this.ready.push(...(await Promise.all(unpacking)).flatMap((each) => each ?? []));
    this.showProgress();
  }

  /** Count one more file, and end the adding if that passes a limit on one drop. @param {number} bytes */
  isPastLimit(bytes) {
    const { activities, total_bytes, entries } = this.gathering.rules;
    const added = this.stored.filter(({ isNew }) => isNew).length;
    const isPast =
      ++this.tally.taken > entries || (this.tally.bytes += bytes) > total_bytes || added >= activities;
    const most = `${counted(activities)} or ${(total_bytes / MB).toLocaleString("en-GB")} MB`;
    if (isPast) this.ending = `The limit is ${most} at a time: open the rest separately.`;
    return isPast;
  }

  /** The first files that are ready. A large one goes alone, to stay within the limit on a request. */
  takeBatch() {
    let bytes = 0;
    const tooMany = this.ready.findIndex(
      ({ source }, index) => index >= BATCH_FILES || (bytes += source.file?.size ?? 0) > 2 * BATCH_BYTES,
    );
    return this.ready.splice(0, tooMany < 0 ? BATCH_FILES : Math.max(1, tooMany));
  }

  /** Put the server's results in the library. @param {Prepared[]} batch @param {Replies["batch"]["results"]} results */
  async store(batch, results) {
    for (const [index, result] of results.entries()) {
      const { source } = batch[index];
      if (!("error" in result)) {
        const [{ key, document, own_settings: ownSettings, summary }, path] = [result, source.path ?? ""];
        const outcome = await addActivity({
          key,
          document,
          ownSettings,
          summary,
          athleteId: this.athleteId,
          path,
        });
        if (outcome) this.stored.push({ ...outcome, path });
      } else if (result.no_activity) this.tally.others++;
      else this.fault(result.error, source, result.questions);
    }
    this.tally.done += results.length;
    this.showProgress();
  }

  /** Put the number of files done and their total in the state, unless the adding was stopped. */
  showProgress() {
    const total = this.tally.taken + this.gathering.waiting.length;
    if (goesOn()) update({ adding: { done: this.tally.done, total } });
  }

  /** Count a file that cannot be read, and name it if it is among the first. @type {typeof fail} */
  fault = (...details) => void (this.tally.faults++ < MOST_FAULTS_SHOWN && fail(...details));

  /** The sentences that say how the adding ended. */
  outcome() {
    const { faults } = this.tally;
    const { refusals, skipped } = this.gathering;
    const addedKeys = new Set(this.stored.filter(({ isNew }) => isNew).map(({ key }) => key));
    const [added, there] = [addedKeys.size, this.stored.filter(({ key }) => !addedKeys.has(key)).length];
    const [copies, others, stopped] = [
      this.stored.length - added - there,
      this.tally.others + skipped,
      !goesOn(),
    ];
    return [
      added || there || faults || stopped || this.ending
        ? `${stopped ? "Stopped. " : ""}Added ${counted(added)}.`
        : !refusals.size && NO_ACTIVITY,
      there && `${there} ${there > 1 ? "were" : "was"} in the library already.`,
      copies && `${copies} ${copies > 1 ? "were copies" : "was a copy"} of another.`,
      faults &&
        `${faults} could not be read${faults > MOST_FAULTS_SHOWN ? `: the first ${MOST_FAULTS_SHOWN} are named here` : ""}.`,
      others &&
        `${others.toLocaleString("en-GB")} other ${others > 1 ? "files were" : "file was"} no activity.`,
      ...refusals,
      this.ending,
    ];
  }
}

/**
 * Open a file, or an archive's only activity, as a plain file is opened. An archive of several is gathered.
 * @param {File} file
 * @param {Gathering} several
 */
async function openOrGather(file, several) {
  const { rules } = several;
  const given = { ...ofFile(file), path: withoutAddresses(file.name, rules), depth: 0 };
  if (!isZip(await given.head())) return void open(await sourceOf({ ...given, kind: "activity" }, rules));
  const inside = new Gathering(rules);
  await inside.openArchive(given);
  const likely = inside.waiting.filter(({ kind }) => kind !== "unlikely");
  const [first, second] = likely.length ? likely : inside.waiting;
  if (!first) throw new ArchiveError([...inside.refusals].join(" ") || NO_ACTIVITY);
  if (!second && first.kind !== "archive") return void open(await sourceOf(first, rules));
  several.waiting = several.waiting.concat(inside.waiting);
  several.skipped += inside.skipped;
  for (const sentence of inside.refusals) several.refusals.add(sentence);
}

/**
 * Restore the backups among these files, and add the activities in the others and in the folders.
 * @param {File[]} files
 * @param {FileSystemDirectoryEntry[]} folders
 * @param {Rules} rules
 * @param {boolean} opens Whether the files are so few that one which holds a single activity is opened.
 */
export async function receive(files, folders, rules, opens) {
  /** Whether a file is named like a backup of the library. */
  const isBackup = (/** @type {File} */ { name }) => /\.npcp-backup$/i.test(name);
  for (const file of files.filter(isBackup)) await restore(file);
  const given = files.filter((file) => !isBackup(file));
  /** Returns a handler that shows an error under this file's name. */
  const refuse =
    (/** @type {{name: string}} */ { name }) =>
    (/** @type {unknown} */ error) =>
      fail(inWords(error), { name: withoutAddresses(name, rules) });
  const gathering = new Gathering(rules, goesOn);
  for (const file of opens ? given : []) await openOrGather(file, gathering).catch(refuse(file));
  if (opens ? !gathering.waiting.length : !given.length && !folders.length) return;
  await withProgress(async () => {
    let members = opens ? [] : given.map((file) => ofFile(file));
    for (const folder of folders)
      members = members.concat((await filesIn(folder, rules, goesOn).catch(refuse(folder))) ?? []);
    await Promise.all([gathering.addFolder(members), list()]);
    const adding = new Adding(gathering);
    await adding.run();
    await showLatest(adding.stored.map(({ key }) => key));
    report(adding.outcome(), adding.stored.filter(({ isNew }) => isNew).length);
    offerOwners(adding.stored, adding.athleteId);
  });
}
