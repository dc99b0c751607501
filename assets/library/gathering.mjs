/* Finds the files that may be activities in a drop's folders and archives. No other file leaves the browser. */
/** @import { Source } from "../state/types.js" */
/** @import { Label } from "./accounts.mjs" */
/** @import { Kind, Rules } from "./kinds.mjs" */
/** @import { Member } from "./zip.mjs" */
import { STRAVA_LIST, accountsIn, labelKey, stravaLabels } from "./accounts.mjs";
import { headOf, isNamed, kindOf, withoutAddresses } from "./kinds.mjs";
import { ArchiveError, membersOf } from "./zip.mjs";

/**
 * A file that is worth opening. Its path goes through its archives, and has no email address. `depth` is how
 * many archives it lies in.
 * @typedef {Member & {kind: Kind, depth: number, label?: Label}} Found
 */

/** So many files' first bytes are read side by side, since each read is mostly waiting. */
const EXAMINED_AT_ONCE = 32;
const LARGEST_LIST_BYTES = 20 * 2 ** 20;
export const MB = 2 ** 20;

/** The file name at the end of a path. @param {string} path */
export const nameIn = (path) => path.slice(path.lastIndexOf("/") + 1);

/**
 * A file on the disk, in the form of an archive's member.
 * @param {File} file
 * @returns {Member}
 */
export function ofFile(file, path = file.webkitRelativePath || file.name) {
  const load = async () => file;
  return { path: path.normalize(), size: file.size, head: () => headOf(file), load, unpack: load };
}

/**
 * Every file in a dropped folder and below it, with the folder's name at the start of its path.
 * @param {FileSystemDirectoryEntry} top
 * @param {Rules} rules
 * @param {() => boolean} goesOn
 */
export async function filesIn(top, rules, goesOn) {
  /** @type {FileSystemEntry[]} */
  const entries = [top];
  /** @type {Promise<Member>[]} */
  const files = [];
  for (const entry of entries) {
    if (!goesOn()) break;
    if (entries.length > rules.entries)
      throw new ArchiveError("The folder has too many files. Drop the one in it that has the activities.");
    if (entry.isDirectory && (entry === top || !entry.name.startsWith("."))) {
      const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
      // Each call gives only some of the folder's entries.
      for (let some; (some = await new Promise((...settle) => reader.readEntries(...settle))).length;)
        entries.push(...some);
    } else if (entry.isFile) {
      const path = top.name.replace(/^\.+/, "") + entry.fullPath.slice(top.fullPath.length);
      const file = new Promise((...settle) => /** @type {FileSystemFileEntry} */ (entry).file(...settle));
      // A file that has gone is then reported by name, as an empty one is.
      files.push(file.catch(() => new File([], entry.name)).then((each) => ofFile(each, path)));
    }
  }
  return Promise.all(files);
}

/**
 * What the server is to be sent of a file. Throws an ArchiveError if it is too large or cannot be unpacked.
 * @param {Found} found
 * @param {Rules} rules
 * @returns {Promise<Source>}
 */
export async function sourceOf({ path, size, load, depth, label }, rules) {
  if (size <= rules.file_bytes)
    return { name: nameIn(path), path, file: await load(), packed: depth > 0, ...label };
  const fault = `This file is ${(size / MB).toFixed(1)} MB, and the limit is ${rules.file_bytes / MB} MB.`;
  throw new ArchiveError(`${fault} Export the activity as FIT, which is the smallest format.`);
}

/** The files of one drop that are still to be read. An archive among them is opened when its turn comes. */
export class Gathering {
  /** @type {Found[]} */
  waiting = [];
  /** How many files are no activities, such as monitoring files and an account's tables. */
  skipped = 0;
  /** A sentence on each service whose export cannot be read. @type {Set<string>} */
  refusals = new Set();

  /** @param {Rules} rules @param {() => boolean} goesOn False once the user has pressed Stop. */
  constructor(rules, goesOn = () => true) {
    this.rules = rules;
    this.goesOn = goesOn;
  }

  /** Add the files of folders. Those may hold anything, so only files with a fitting name are looked at. @param {Member[]} files */
  async addFolder(files) {
    /** Whether a path is named like an activity or a gzip file. */
    const isWanted = (/** @type {string} */ path) => isNamed(`${this.rules.activity_name}|\\.gz$`, path);
    this.waiting = this.waiting.concat(await this.#choose(files, "", 0, isWanted));
  }

  /** Put an archive's members ahead of the other files. @param {Pick<Found, "path" | "depth" | "unpack">} archive */
  async openArchive({ path, depth, unpack }) {
    if (depth >= this.rules.depth)
      throw new ArchiveError("The archives are nested past the limit of one inside another.");
    const members = await membersOf(await unpack(), this.rules);
    const document = members.find((member) => Object.hasOwn(this.rules.documents, member.path));
    if (document && !depth) this.refusals.add(this.rules.documents[document.path]);
    if (!document)
      this.waiting = (await this.#choose(members, `${path}/`, depth + 1, () => true)).concat(this.waiting);
  }

  /**
   * The members of one archive or folder that are worth opening, in the order of their paths.
   * @param {Member[]} all
   * @param {string} prefix What their paths start with in the drop as a whole.
   * @param {number} depth
   * @param {(path: string) => boolean} isWanted
   */
  async #choose(all, prefix, depth, isWanted) {
    const { rules } = this;
    const members = all.filter(({ path }) => !isNamed(rules.hidden_name, path));
    const accounts = accountsIn(
      members.map(({ path }) => path),
      rules,
    );
    for (const sentence of accounts.refusals) this.refusals.add(sentence);
    const labels = await this.#labels(members, accounts.stravaRoots);

    /**
     * Decide a member's kind from its path and its first bytes.
     * @param {Member} member
     * @returns {Promise<Kind>}
     */
    async function examine({ path, head }) {
      if (accounts.skips(path)) return isNamed(rules.activity_name, path) ? "skipped" : "other";
      // What is wrong with a member that cannot be read is reported when its turn comes.
      return kindOf(path, await head().catch(() => new Uint8Array()), rules);
    }
    const candidates = members
      .filter(({ path }) => isWanted(path) && !isNamed(rules.other_name, path))
      .sort((one, other) => (one.path < other.path ? -1 : 1));
    /** @type {Found[]} */
    const chosen = [];
    for (let at = 0; at < candidates.length && this.goesOn(); at += EXAMINED_AT_ONCE) {
      const some = candidates.slice(at, at + EXAMINED_AT_ONCE);
      for (const [index, kind] of (await Promise.all(some.map(examine))).entries()) {
        const [path, label] = [
          withoutAddresses(prefix + some[index].path, rules),
          labels.get(labelKey(some[index].path)),
        ];
        if (kind === "skipped") this.skipped++;
        else if (kind !== "other") chosen.push({ ...some[index], path, kind, depth, label });
      }
    }
    return chosen;
  }

  /** The titles and descriptions in the lists of Strava exports. @param {Member[]} members @param {string[]} roots */
  async #labels(members, roots) {
    /** @type {Map<string, Label>} */
    const labels = new Map();
    for (const root of roots) {
      const list = members.find(
        ({ path, size }) => path === root + STRAVA_LIST && size <= LARGEST_LIST_BYTES,
      );
      // The activities can do without their titles.
      const table = await list?.unpack().then(
        (blob) => blob.text(),
        () => "",
      );
      for (const [key, label] of stravaLabels(table ?? "", this.rules)) labels.set(root + key, label);
    }
    return labels;
  }

  /**
   * The next file that may be an activity, or undefined once there is none.
   * @param {(error: unknown, archive: Found) => void} onFault Is told of each archive that cannot be opened.
   */
  async next(onFault) {
    for (let found; this.goesOn() && (found = this.waiting.shift());) {
      if (found.kind !== "archive") return found;
      const archive = found;
      await this.openArchive(archive).catch((error) => onFault(error, archive));
    }
  }
}
