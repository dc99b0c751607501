/* The one way to ask the server. `components/server/exchange.py` is the other end. */
/** @import { Refusal, Replies, Requests } from "./server.js" */
/** @import { Asked } from "../state/types.js" */
import { state, update } from "../state/store.mjs";
import { expose, setProps } from "./dash.mjs";

const RETRY_AFTER_MS = [200, 1000, 3000];
const HEALTH_CHECK_MS = 2000;
const UNREACHABLE =
  "The npcp server cannot be reached. Your analysis is unchanged: try again once it is back.";
const NOT_OPENED = "This was not opened while the server was down. The server is back, so try again.";
const TURNED_AWAY =
  "The server is up, but this request does not get through. A proxy may limit its size: try the file as a ZIP.";
/**
 * The errors that say that a request was not answered. The server adds one if it no longer matches the page.
 */
const unanswered = new Set([UNREACHABLE, TURNED_AWAY]);

/**
 * Whether an error says that a request was not answered, so that it may succeed later.
 * @param {string} [error]
 */
export const isUnanswered = (error) => unanswered.has(error ?? "");

/** Names the code that the server ran when it first answered this page. @type {string | null} */
let build = null;
let tickets = 0;
let isAwaitingServer = false;
/** @type {Map<string, Promise<unknown>>} */
const queues = new Map();
/** @type {Map<string, {ticket: number, settle: (reply: object | null) => void}>} */
const waiting = new Map();

/**
 * Send a request once. Gives null if the request or its reply is lost.
 * @param {string} name
 * @param {object} body
 * @returns {Promise<any>}
 */
function send(name, body) {
  const ticket = ++tickets;
  return new Promise((settle) => {
    waiting.set(name, { ticket, settle });
    setProps(`${name}-request`, { data: { ticket, build, body } });
  });
}

/** Returns a promise that is resolved after this time. @param {number} ms */
const sleep = (ms) => new Promise((resume) => setTimeout(resume, ms));

/** Whether the server answers its health check, whose address is beside that of the page's one script. */
const isUp = () =>
  fetch(new URL("health", import.meta.url), { cache: "no-store" }).then(
    ({ ok }) => ok,
    () => false,
  );

/** Wait until the server is back, and then withdraw the errors that say that it cannot be reached. */
async function awaitServer() {
  if (isAwaitingServer) return;
  isAwaitingServer = true;
  do await sleep(HEALTH_CHECK_MS);
  while (!(await isUp()));
  isAwaitingServer = false;
  const failures = state.failures.flatMap((failure) => {
    if (failure.text !== UNREACHABLE) return [failure];
    // A user who dropped a file must still learn that it was not opened.
    return failure.source ? [{ ...failure, text: NOT_OPENED }] : [];
  });
  update({ failures, reconnections: state.reconnections + 1 });
}

/**
 * Send a request until it is answered or the retries run out. That is safe, since the server keeps nothing.
 * @param {string} name
 * @param {object} body
 */
async function sendWithRetries(name, body) {
  let reply = await send(name, body);
  for (const delay of RETRY_AFTER_MS) {
    reply ??= await sleep(delay).then(() => send(name, body));
  }
  if (reply) return reply;
  if (await isUp()) return { error: TURNED_AWAY, questions: [] };
  awaitServer();
  return { error: UNREACHABLE, questions: [] };
}

/**
 * Ask the server a question. Questions of one kind share a pair of Dash stores, and so go one at a time.
 * @template {keyof Requests} Name
 * @param {Name} name
 * @param {Asked<Requests[Name]>} body
 * @param {string} doing What the user is told, if it takes a while. It is empty for work in the background.
 * @returns {Promise<Replies[Name] | Refusal>}
 */
export function ask(name, body, doing) {
  const asked = Promise.resolve(queues.get(name)).then(async () => {
    if (doing) update({ busy: [...state.busy, doing] });
    const reply = await sendWithRetries(name, body);
    if (doing) update({ busy: state.busy.toSpliced(state.busy.indexOf(doing), 1) });
    return reply;
  });
  queues.set(name, asked);
  return asked;
}

/** Give Dash the functions through which it passes on replies and lost requests. */
export function connect() {
  expose("server", {
    /**
     * Resolve the waiting request that has this reply's ticket.
     * @param {{ticket: number, build: string, body: any}} reply
     */
    replied(reply) {
      build ??= reply.build;
      const { ticket, body } = reply;
      if (reply.build !== build) unanswered.add(body.error);
      for (const request of waiting.values()) if (request.ticket === ticket) request.settle(body);
    },
    /**
     * Resolve a request with null if its Dash callback failed. Dash's `callback_resolved` hook. That a
     * callback names its `output` is not documented, and tests/browser/test_deployment.py fails without it.
     * @param {{output: string}} callback
     * @param {{error?: unknown}} result
     */
    settled({ output }, { error }) {
      const request = waiting.get(output.replace("-reply.data", ""));
      if (error && request) request.settle(null);
      else if (error) reportError(error);
    },
  });
}
