/* Long jobs, which run one after another, show how far they have come, and can be stopped. */
import { tell } from "../state/notices.mjs";
import { state, update, watch } from "../state/store.mjs";

/** @type {Promise<unknown>} */
let last = Promise.resolve();

let outcome = "";

function withdraw() {
  if (state.notices.includes(outcome)) update({ notices: state.notices.filter((each) => each !== outcome) });
}
watch(() => [state.currentId], withdraw);

/** Say how a job ended, until the user goes on to another activity or job. @param {unknown[]} sentences */
export const report = (sentences) => tell((outcome = sentences.filter(Boolean).join(" ")));

export const goesOn = () => !state.adding?.stopped;

/** @param {number} count */
export const counted = (count) =>
  `${count.toLocaleString("en-GB")} ${count === 1 ? "activity" : "activities"}`;

/** @param {() => Promise<unknown>} job */
export function withProgress(job) {
  return (last = last.then(async () => {
    withdraw();
    update({ adding: { done: 0, total: 0 } });
    await job().catch(reportError);
    update({ adding: null });
  }));
}
