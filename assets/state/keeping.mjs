/* Whose an open activity is, what it is called, and what closing it would lose. */
/** @import { Athlete } from "./server.js" */
/** @import { Entry } from "./types.js" */
import { hasWork, revisionOf } from "../store/records.mjs";
import { remember } from "./settings.mjs";
import { state } from "./store.mjs";
import { session, setFact } from "./stored.mjs";

/**
 * The athlete with this id, or the first if the id is unknown. It is undefined until athletes have names.
 * @param {string} [id]
 */
export const athleteOf = (id = "") =>
  state.athletes.list.find((each) => each.id === id) ?? state.athletes.list.find((each) => !each.id);

/**
 * An athlete's zone settings. The first athlete's are remembered even if nothing is kept.
 * @param {string} [id]
 */
export function zonesOf(id) {
  const athlete = athleteOf(id);
  return athlete?.id ? athlete.zones : state.settings.athlete;
}

/**
 * Store an athlete's zone settings. Call it in turn.
 * @param {string | undefined} id
 * @param {Partial<Athlete>} zones
 */
export async function rememberZones(id, zones) {
  const known = athleteOf(id)?.id ?? "";
  if (known || state.keeping.keep) await setFact(`zones/${known}`, zones);
  if (!known) remember({ athlete: zones });
}

/** Whether an open activity has work that is not on the device. @param {Entry} entry */
export const isAtRisk = (entry) =>
  hasWork(entry) &&
  Boolean(
    entry.demo ||
    entry.removed ||
    entry.listing?.revision !== revisionOf(entry) ||
    session.keys("listings").includes(entry.key ?? ""),
  );

/** An open activity's title, which is known even before it is drawn. @param {Entry} entry */
export const nameOf = ({ view, document: saved, name, listing }) =>
  view?.name ?? (saved.title || name || listing?.summary?.title || saved.activity.name);

/** How the list names where a further version of an activity came from. */
export const ORIGINS = { tab: "from another tab", backup: "from a backup", file: "from the saved file" };

/**
 * The line under an open activity's title, with its date, which is known even before it is drawn.
 * @param {Entry} entry
 */
export const subtitleOf = ({ view, subtitle, listing }) =>
  view?.subtitle ?? subtitle ?? listing?.summary?.date;

/**
 * What tells an open activity from others of the same title: its date, its file, its version.
 * @param {Entry} entry
 */
export function detailsOf(entry) {
  const { path, origin } = entry.listing ?? {};
  const isUnsaved = state.keeping.unsaved.includes(entry.key ?? "");
  return [isUnsaved && "Not saved", origin && `Version ${ORIGINS[origin]}`, subtitleOf(entry), path]
    .filter(Boolean)
    .join(" · ");
}
