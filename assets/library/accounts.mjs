/* The export of a whole account: which of its files to leave in the browser, and what the others are called.
   It follows npcp_core/activity/formats/accounts.py, and both are tested against tests/archive_cases/. */
/** @import { Rules, Service } from "./kinds.mjs" */
import { isNamed } from "./kinds.mjs";

/** @typedef {{title: string, description: string}} Label */

export const STRAVA_LIST = "activities.csv";

/** The top folders of a service's exports, each with its slash. @param {Service} service @param {string[]} paths */
function rootsOf(service, paths) {
  const marker = new RegExp(`(?:^|(?<=/))(?:${service.marker})`, "i");
  const roots = paths.flatMap((path) => (marker.test(path) ? path.slice(0, path.search(marker)) : []));
  return [...new Set(roots)].sort();
}

/**
 * The exports of accounts among the paths of an archive or a folder.
 * @param {string[]} paths
 * @param {Rules} rules
 */
export function accountsIn(paths, rules) {
  // Strava's list counts only beside its folder of activities.
  const withActivities = new Set(
    paths.flatMap((path) =>
      path.includes("activities/") ? path.slice(0, path.lastIndexOf("activities/")) : [],
    ),
  );
  const found = rules.services.map((service, index) => {
    const roots = rootsOf(service, paths).filter((root) => index > 0 || withActivities.has(root));
    return { ...service, roots: roots.slice(0, rules.exports) };
  });
  return {
    /** Whether a file is one of an account's tables or routes. @param {string} path */
    skips: (path) =>
      found.some(({ roots, skipped }) =>
        roots.some((root) => path.startsWith(root) && isNamed(skipped, path.slice(root.length))),
      ),
    /** A sentence on each service whose workouts are among the paths and cannot be read. */
    refusals: found.flatMap(({ roots, refusal }) => (roots.length && refusal ? refusal : [])),
    stravaRoots: found[0].roots,
  };
}

/** A path without ".gz", since a file that was unpacked is still the one that the list names. @param {string} path */
export const labelKey = (path) => path.replace(/\.gz$/, "");

/** The rows of a table with commas, in which a quoted cell may run over several lines. @param {string} text */
function* rowsOf(text) {
  let row = [];
  for (const [, quoted, bare, end] of text.matchAll(/(?:"([^"]*(?:""[^"]*)*)")?([^,\r\n]*)(,|\r\n?|\n|$)/g)) {
    row.push((quoted ?? "").replaceAll('""', '"') + bare);
    if (end === ",") continue;
    yield row;
    row = [];
  }
}

/**
 * The labels in Strava's list of activities, by the `labelKey` of each file that it names. The headings are in
 * the athlete's language, but the title is always third and the description fifth. The list also holds private
 * notes and weights, which is why it is read here.
 * @param {string} table
 * @param {Rules} rules
 * @returns {Generator<[string, Label]>}
 */
export function* stravaLabels(table, rules) {
  // Cut between characters, since half of an emoji is no valid text.
  /** Shorten a text to the longest that a label may be. */
  const cut = (/** @type {string} */ text) => [...text].slice(0, rules.label_length).join("");
  for (const row of rowsOf(table)) {
    const path = row.slice(5).find((cell) => cell.startsWith("activities/"));
    if (path) yield [labelKey(path), { title: cut(row[2]), description: cut(row[4]) }];
  }
}
