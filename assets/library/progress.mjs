/* Long jobs, which run one after another, show how far they have come, and can be stopped. */
import { state, update } from "../state/store.mjs";

/** @type {Promise<unknown>} */
let last = Promise.resolve();

export const goesOn = () => !state.adding?.stopped;

/** @param {number} count */
export const counted = (count) =>
  `${count.toLocaleString("en-GB")} ${count === 1 ? "activity" : "activities"}`;

/** @param {() => Promise<unknown>} job */
export function withProgress(job) {
  return (last = last.then(async () => {
    update({ adding: { done: 0, total: 0 } });
    await job().catch(reportError);
    update({ adding: null });
  }));
}
