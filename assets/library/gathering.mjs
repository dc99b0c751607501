/* What a drop holds: the files that may be activities, in its folders and archives. */
/** @import { Member } from "./zip.mjs" */
import { ArchiveError, membersOf } from "./zip.mjs";

/**
 * @typedef {{file_bytes: number, activities: number, entries: number, total_bytes: number, depth: number}} Limits
 * @typedef {Member & {packed: boolean, depth: number}} Found `depth` is how many archives it lies in.
 */

const WANTED = /\.((fit|tcx|gpx|csv|tsv)(\.gz)?|zip|npcp\.json)$/i;
const TABLE = /\.[ct]sv(\.gz)?$/i;
/** Hidden files, and npcp's own tables. */
const LEFT_OUT = /(^|\/)(\.[^/.]|__MACOSX\/)|\.segments\.csv$/;

/** @param {{path: string}} found */
export const isArchive = ({ path }) => /\.zip$/i.test(path);

/** @param {string} path */
export const nameIn = (path) => path.slice(path.lastIndexOf("/") + 1);

/**
 * Strava lists followers, shoes and much else in tables, beside activities.csv and its folder.
 * @param {Found[]} found
 */
export function sift(found) {
  const lists = found.filter(({ path }) => nameIn(path) === "activities.csv");
  const roots = lists.map(({ path }) => path.slice(0, -"activities.csv".length));
  const isAccounts = (/** @type {string} */ path) =>
    roots.some((root) => path.startsWith(root) && !path.startsWith(`${root}activities/`));
  return found
    .filter(
      ({ path }) => WANTED.test(path) && !LEFT_OUT.test(path) && !(TABLE.test(path) && isAccounts(path)),
    )
    .sort((one, other) => (one.path < other.path ? -1 : 1));
}

/** @param {File} file @returns {Found} */
export function ofFile(file, path = file.webkitRelativePath || file.name) {
  const load = async () => file;
  return { path, size: file.size, load, unpack: load, packed: false, depth: 0 };
}

/** @param {Found} archive @param {Limits} limits */
export async function inArchive(archive, limits) {
  if (archive.depth >= limits.depth)
    throw new ArchiveError("The archives are nested past the limit of one inside another.");
  const members = await membersOf(await archive.unpack(), limits.entries);
  return sift(members.map((member) => ({ ...member, packed: true, depth: archive.depth + 1 })));
}

/**
 * @param {FileSystemDirectoryEntry} top
 * @param {Limits} limits
 * @param {() => boolean} goesOn
 */
export async function inFolder(top, limits, goesOn) {
  /** @type {Found[]} */
  const found = [];
  /** @type {FileSystemEntry[]} */
  const entries = [top];
  for (const entry of entries) {
    if (!goesOn()) break;
    if (entries.length > limits.entries)
      throw new ArchiveError("The folder holds too many files. Drop the one in it that has the activities.");
    if (entry.isDirectory && (entry === top || !entry.name.startsWith("."))) {
      const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
      // Each call gives only some.
      for (let some; (some = await new Promise((...settle) => reader.readEntries(...settle))).length;)
        entries.push(...some);
    } else if (entry.isFile && WANTED.test(entry.name)) {
      const file = await new Promise((...settle) =>
        /** @type {FileSystemFileEntry} */ (entry).file(...settle),
      );
      found.push(ofFile(file, entry.fullPath.slice(top.fullPath.length + 1)));
    }
  }
  return sift(found);
}
