/* The errors on the page, which stay until the user dismisses them or does something else. */
/** @import { Question } from "../requests/server.js" */
/** @import { Source } from "./types.js" */
import { state, update } from "./store.mjs";

/**
 * Show an error, once however often it happens.
 * @param {string} text
 * @param {Source} [source] The file that was refused.
 * @param {Question[]} [questions] What the user could settle, for it to open.
 */
export function fail(text, source, questions) {
  const others = state.failures.filter((failure) => failure.text !== text || failure.source !== source);
  update({ failures: [...others, { text, source, questions }] });
}

/** Remove one error. @param {number} index */
export const dismiss = (index) => update({ failures: state.failures.toSpliced(index, 1) });

/** Remove all errors from the page. */
export function clearFailures() {
  if (state.failures.length) update({ failures: [] });
}
