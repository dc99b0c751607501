/* What an open activity is called. */
/** @import { Entry } from "./types.js" */
import { state } from "./store.mjs";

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
