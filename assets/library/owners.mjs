/* Tells from a drop's folders, such as anna/ and ben/, whose activities its files may be. */

/** Folders that sort one person's files by kind, source or date. */
const NO_PERSON = new RegExp(
  "^(di[-_].*|(activit(y|ies)|workouts?|training|races?|intervals?|tempo|easy|long|runs?|running|rides?|bike" +
    "|cycling|swims?|swimming|walks?|walking|hikes?|hiking|row(s|ing)|indoor|outdoor|track|trail|treadmill" +
    "|garmin|strava|polar|coros|suunto|wahoo|zwift|takeout|fit|tcx|gpx|csv|data|files?|exports?|downloads?" +
    "|uploads?|uploaded|backups?|archive|old|new|other|more|misc|part|week|day|season|spring|winter|autumn|fall" +
    "|summer|january|february|march|april|may|june|july|august|september|october|november|december)(\\P{L}.*)?)$",
  "iu",
);
const NAME = /^\p{L}[\p{L}\p{M} .'’_-]{1,39}\d{0,2}$/u;

/** A year or a date before or after a name. */
const DATE = /^(19|20)\d\d([-_./]\d+)*[-_ ]*|[-_ ]*(19|20)\d\d([-_./]\d+)*$/g;

/**
 * A folder's or an archive's name as an athlete's: "anna_berg_2025.zip" gives "Anna Berg".
 * @param {string} folder
 */
const asName = (folder) =>
  folder
    .replace(/\.zip$/i, "")
    .replace(DATE, "")
    .replaceAll("_", " ")
    .trim()
    .replace(/(^|\s)\p{Ll}/gu, (letter) => letter.toUpperCase());

/**
 * The files' keys by the name of the athlete whom their folder suggests. That is the first folder, below those
 * that all the files share, that has a known athlete's name or may be a person's. Unless two such folders are
 * found, only known athletes count.
 * @param {{key: string, path: string}[]} files
 * @param {string[]} knownNames
 * @returns {Map<string, string[]>}
 */
export function byFolder(files, knownNames) {
  const folders = files.map(({ path }) => path.split("/").slice(0, -1).map(asName));
  let shared = 0;
  while (shared < folders[0]?.length && folders.every((each) => each[shared] === folders[0][shared]))
    shared++;
  /** The known athlete's name that equals this one, ignoring case. */
  const known = (/** @type {string} */ name) =>
    knownNames.find((each) => each.toLowerCase() === name.toLowerCase());

  /**
   * The files' keys by athlete's name, where `ownerOf` picks the name among a file's folders.
   * @param {(folders: string[]) => string | undefined} ownerOf
   */
  function grouped(ownerOf) {
    /** @type {Map<string, string[]>} */
    const groups = new Map();
    for (const [index, { key }] of files.entries()) {
      const folder = ownerOf(folders[index]);
      const name = folder && (known(folder) ?? folder);
      if (name) groups.set(name, [...(groups.get(name) ?? []), key]);
    }
    return groups;
  }
  const guessed = grouped((each) =>
    each.slice(shared).find((name) => known(name) || (NAME.test(name) && !NO_PERSON.test(name))),
  );
  return guessed.size > 1 ? guessed : grouped((each) => each.findLast(known));
}
