/* Questions that change nothing, and of which only the latest matters. */
/** @import { Replies, Requests } from "./server.js" */
/** @import { Asked } from "../state/types.js" */
import { fail } from "../state/failures.mjs";
import { ask } from "./server.mjs";

/**
 * Make a function that asks the server a question and shows the reply. Of the calls that come while a request is
 * out, only the last is sent.
 * @template {keyof Requests} Name
 * @param {Name} name
 * @param {(reply: Replies[Name]) => void} show
 */
export function reporter(name, show) {
  /** @type {Asked<Requests[Name]> | null} */
  let next = null;
  let asking = false;
  return async (/** @type {Asked<Requests[Name]>} */ body) => {
    next = body;
    if (asking) return;
    asking = true;
    while (next) {
      const asked = next;
      next = null;
      const reply = await ask(name, asked, "Working");
      if ("error" in reply) fail(reply.error);
      else Promise.resolve(reply).then(show);
    }
    asking = false;
  };
}
