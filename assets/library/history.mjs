/* The activities that one on view is compared with: its athlete's, or for a run of the simulated season the
   rest of that season. */
/** @import { Entry, Listing } from "../state/types.js" */
import { ask } from "../requests/server.mjs";
import { closeAll, openDemo, openListed } from "../saving/activities.mjs";
import { athleteOf } from "../state/athletes.mjs";
import { isInSeason } from "../state/current.mjs";
import { fail } from "../state/failures.mjs";
import { inTurn } from "../state/queue.mjs";
import { state } from "../state/store.mjs";
import { list } from "./manage.mjs";

/** @typedef {Pick<Listing, "key" | "summary" | "leftOut">} Session */

/** Starts the key of a demo, to tell it from the keys of the library. */
export const DEMO = "demo:";

/** @type {Session[] | undefined} */
let season;

/** The runs of the simulated season in date order, or none if the server cannot give them. */
async function loadSeason() {
  if (season) return season;
  const reply = await ask("season", {}, "Simulating a season");
  if ("error" in reply) fail(reply.error);
  else season = Object.entries(reply.summaries).map(([key, summary]) => ({ key: DEMO + key, summary }));
  return season ?? [];
}

/** The key of an open activity among the sessions of `historyOf`. @param {Entry} entry */
export const sessionKey = (entry) => (entry.demo ? DEMO + entry.demo : entry.key);

/**
 * All sessions of this activity's athlete, itself included if it is in the library.
 * @param {Entry} entry
 * @returns {Promise<Session[]>}
 */
export async function historyOf(entry) {
  if (isInSeason(entry)) return loadSeason();
  await list();
  return (state.listings ?? []).filter(
    ({ athleteId }) => athleteOf(athleteId) === athleteOf(entry.athleteId),
  );
}

/** Close the runs of the simulated season, other than the one with this id. @param {number | null} keptId */
export const closeSeason = (keptId = null) =>
  inTurn(() => closeAll(state.entries.filter((entry) => isInSeason(entry) && entry.id !== keptId)));

/** Show a session of `historyOf`. @param {string} key */
export async function openSession(key) {
  if (!key.startsWith(DEMO)) return openListed(key);
  await openDemo(key.slice(DEMO.length));
  // Open demos are stored in the tab, which has no room for a whole season.
  await closeSeason(state.currentId);
}

/** Show the latest run of the simulated season. */
export async function openSeason() {
  const latest = (await loadSeason()).at(-1);
  if (latest) await openSession(latest.key);
}
