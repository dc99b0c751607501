/* Putting an activity on the shelf where another version of it may lie. No work is ever overwritten. */
/** @import { Item } from "./database.mjs" */
/** @import { SavedDocument, Summary } from "../state/server.js" */
/** @import { Marks, Owned } from "../state/types.js" */
import { same } from "../state/json.mjs";
import { NO_WORK, marksOf } from "../state/keeping.mjs";
import { RECORD_VERSION } from "./database.mjs";
import * as shelf from "./shelf.mjs";

const MOST_SEARCHED = 2000;

/** @typedef {"added" | "written" | "same" | "theirs" | "removed" | "copied"} Outcome */

/** @param {Item} item @returns {Owned} */
export const ownedOf = ({ listing: { athleteId, ownSettings }, document }) => ({
  athleteId,
  ownSettings,
  document,
});

/** All that a summary depends on, beyond the readings. @param {SavedDocument} saved */
export function basisOf({ activity, corrections }) {
  const corrected = Object.values(corrections ?? {}).some((each) => each.length);
  return JSON.stringify([activity.sport, activity.questions, corrected && corrections]);
}

/**
 * @param {string} key
 * @param {Owned} activity
 * @param {Summary} summary
 * @returns {Item}
 */
export const itemOf = (
  key,
  { document, athleteId = "", ownSettings = false },
  summary,
  basis = basisOf(document),
) => ({
  listing: {
    version: RECORD_VERSION,
    key,
    athleteId,
    ownSettings,
    title: document.title ?? "",
    notes: document.notes
      .map(({ name, text }) => `${name} ${text}`)
      .join(" ")
      .slice(0, MOST_SEARCHED),
    summary,
    basis,
  },
  document,
});

/**
 * Which of two versions stands, given the one that both came from.
 * @param {Marks} ours
 * @param {Marks | undefined} theirs
 * @param {Marks | undefined} base None if ours has never been on the shelf.
 * @returns {Outcome}
 */
function settle(ours, theirs, base) {
  if (!theirs) return base?.work === ours.work ? "removed" : "added";
  if (same(ours, theirs)) return "same";
  const before = base?.work ?? NO_WORK;
  if (ours.work === theirs.work) return !base || ours.rest === base.rest ? "theirs" : "written";
  if (ours.work === before) return "theirs";
  return theirs.work === before ? "written" : "copied";
}

/** A short name for some work, so that the same version is copied only once. @param {string} work */
function tag(work) {
  let hash = 0;
  for (const character of work) hash = (Math.imul(hash, 31) + (character.codePointAt(0) ?? 0)) >>> 0;
  return hash.toString(36);
}

/**
 * Where both versions have work of their own, ours is put beside the other under a new key.
 * @param {Item} item
 * @param {Marks} [base]
 * @param {boolean} [toDevice]
 * @returns {Promise<{outcome: Outcome, key: string, stored?: Item}>}
 */
export async function merge(item, base, toDevice) {
  const [{ key }, ours] = [item.listing, marksOf(ownedOf(item))];
  /** @type {{outcome: Outcome, key: string, stored?: Item}} */
  const result = { outcome: "same", key };
  await shelf.amend(
    key,
    (stored, isSure) => {
      Object.assign(result, {
        stored,
        outcome: settle(ours, stored && marksOf(ownedOf(stored)), isSure ? base : undefined),
      });
      return result.outcome === "added" || result.outcome === "written" ? item : undefined;
    },
    toDevice,
  );
  if (result.outcome !== "copied") return result;
  const copy = await merge({ ...item, listing: { ...item.listing, key: `${key}-${tag(ours.work)}` } });
  return { ...copy, outcome: copy.outcome === "added" ? "copied" : copy.outcome };
}
