/* Long jobs, which run one after another, show how far they have come, and can be stopped. */
import { tell, withdraw } from "../state/notices.mjs";
import { state, update, watch } from "../state/store.mjs";

/** @type {Promise<unknown>} */
let last = Promise.resolve();

/** The notice that says how the last job ended. */
let outcome = "";
watch(
  () => [state.currentId],
  () => withdraw(outcome),
);

/**
 * Show a notice of how a job ended, until the user goes on to another activity or job.
 * @param {unknown[]} sentences
 */
export const report = (sentences) => tell((outcome = sentences.filter(Boolean).join(" ")));

/** Whether the job should continue, which it should until the user presses Stop. */
export const goesOn = () => !state.adding?.stopped;

/** A number of activities as text, such as "3 activities". @param {number} count */
export const counted = (count) =>
  `${count.toLocaleString("en-GB")} ${count === 1 ? "activity" : "activities"}`;

/** Run a job after the earlier ones, with the progress bar shown. @param {() => Promise<unknown>} job */
export function withProgress(job) {
  return (last = last.then(async () => {
    withdraw(outcome);
    update({ adding: { done: 0, total: 0 } });
    await job().catch(reportError);
    update({ adding: null });
  }));
}
