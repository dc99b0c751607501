/* The one queue of jobs that change an activity or the store. Each starts from what the one before it left. */

/** @type {Promise<unknown>} */
let last = Promise.resolve();
/** Runs after every job. It does nothing until `afterEachJob` replaces it. */
let afterJob = async () => {};

/** Set what is done after every job, before the job counts as finished. @param {typeof afterJob} finish */
export const afterEachJob = (finish) => void (afterJob = finish);

/**
 * Run a job when the earlier ones have finished. A job must not wait for another that it queues.
 * @template Result
 * @param {() => Result | Promise<Result>} job
 */
export function inTurn(job) {
  const done = last.then(job).finally(() => afterJob());
  last = done.catch(reportError);
  return done;
}

/**
 * Wrap a task that brings something up to date, so that calls made while it runs lead to one more run.
 * @param {(isOutdated: () => boolean) => Promise<unknown>} task It is told whether it has been called again.
 */
export function oneAtATime(task) {
  let [isRunning, isWanted] = [false, false];
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await task(() => isWanted);
      }
    } finally {
      isRunning = false;
    }
  };
}
