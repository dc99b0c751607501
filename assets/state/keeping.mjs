/* What the page knows of the library without loading it: the athletes, and what a close would lose. */
/** @import { Athlete } from "./server.js" */
/** @import { Entry, Marks, Owned } from "./types.js" */
import { remember, rememberAthletes } from "./storage.mjs";
import { state } from "./store.mjs";

/** The work of an activity that has none. */
export const NO_WORK = JSON.stringify(["", [], [], [], []]);

/** An activity whose athlete is not known is the first one's. @param {string} [id] */
export const athleteOf = (id = "") =>
  state.athletes.list.find((each) => each.id === id) ?? state.athletes.list.find((each) => !each.id);

/** @param {string} [id] */
export function zonesOf(id) {
  const athlete = athleteOf(id);
  return athlete?.id ? athlete.zones : state.settings.athlete;
}

/** @param {string | undefined} id @param {Partial<Athlete>} zones */
export function rememberZones(id, zones) {
  const athlete = athleteOf(id);
  if (!athlete?.id) return remember({ athlete: zones });
  rememberAthletes({
    list: state.athletes.list.map((each) => (each === athlete ? { ...each, zones } : each)),
  });
}

/**
 * A document of version 1 has no title or corrections until the server has seen it.
 * @param {Owned} activity
 * @returns {Marks}
 */
export function marksOf({ document: saved, athleteId = "", ownSettings }) {
  const { fixed = [], barred = [], marks = [] } = saved.corrections ?? {};
  const { sport, questions } = saved.activity;
  const own = ownSettings ? [saved.athlete, saved.display] : null;
  return {
    work: JSON.stringify([saved.title ?? "", saved.notes ?? [], fixed, barred, marks]),
    rest: JSON.stringify([saved.method, saved.chosen, saved.pinned, sport, questions, athleteId, own]),
  };
}

/** Whether it has notes, corrections or a title. @param {Owned} activity */
export const hasWork = (activity) => marksOf(activity).work !== NO_WORK;

/** Whether it has work that is on no disk. @param {Entry} entry */
export const isAtRisk = (entry) =>
  hasWork(entry) && !(state.keeping.keep && entry.kept && entry.shelved?.work === marksOf(entry).work);

/** @param {Entry} entry */
export const nameOf = (entry) =>
  entry.view?.name ?? (entry.document.title || entry.name) ?? entry.document.activity.name;
