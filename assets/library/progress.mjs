/* Long jobs, which run one after another, show how far they have come, and can be stopped. */
import { tell, withdraw } from "../state/notices.mjs";
import { state, update, watch } from "../state/store.mjs";

/** @type {Promise<unknown>} */
let last = Promise.resolve();

const NOT_KEPT = "Unless you keep the library on this device, a reload loses all but the open activities.";

/** The notice that says how the last job ended. */
let outcome = "";

/** Take away the notices of the last job. */
function withdrawOutcome() {
  withdraw(outcome);
  withdraw(NOT_KEPT);
}

watch(() => [state.currentId], withdrawOutcome);
watch(
  () => [state.keeping.keep],
  () => state.keeping.keep && withdraw(NOT_KEPT),
);

/**
 * Show a notice of how a job ended, until the user goes on to another activity or job.
 * @param {unknown[]} sentences
 * @param {number} added How many activities the job added to the library.
 */
export function report(sentences, added) {
  outcome = sentences.filter(Boolean).join(" ");
  tell(outcome);
  if (added && !state.keeping.keep) tell(NOT_KEPT);
}

/** Whether the job should continue, which it should until the user presses Stop. */
export const goesOn = () => !state.adding?.stopped;

/** A number of activities as text, such as "3 activities". @param {number} count */
export const counted = (count) =>
  `${count.toLocaleString("en-GB")} ${count === 1 ? "activity" : "activities"}`;

/** Run a job after the earlier ones, with the progress bar shown. @param {() => Promise<unknown>} job */
export function withProgress(job) {
  return (last = last.then(async () => {
    withdrawOutcome();
    update({ adding: { done: 0, total: 0 } });
    await job().catch(reportError);
    update({ adding: null });
  }));
}
