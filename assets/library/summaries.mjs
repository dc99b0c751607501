/* Has the server make again, in the background, the summaries that are missing or out of date. */
/** @import { Listing } from "../state/types.js" */
import { ask, isUnanswered } from "../requests/server.mjs";
import { amendActivity } from "../saving/saving.mjs";
import { readActivity } from "../saving/stored.mjs";
import { inTurn } from "../state/queue.mjs";
import { state, update, watch } from "../state/store.mjs";
import { basisOf } from "../store/records.mjs";

/** The version of `Summary` in `npcp_core/following/summary.py`. */
const SUMMARY_VERSION = 3;
const RETRY_MS = 10_000;

/** The keys and revisions of the activities that the server could not summarise, which are not sent again. */
const refused = new Set();
let isWatching = false;
let isRunning = false;

/** Whether an earlier release made a listing's summary. @param {Partial<Listing>} listing */
const isOld = ({ summary }) => (summary?.version ?? SUMMARY_VERSION) < SUMMARY_VERSION;

/** Whether the server is still to summarise a listing. @param {Partial<Listing>} listing */
const isDue = (listing) =>
  (listing.stale || isOld(listing)) && !refused.has(`${listing.key} ${listing.revision}`);

/** Says how far the updating of an earlier release's summaries has come. It is empty once that is done. */
export function updateProgress() {
  const listings = state.listings ?? [];
  const left = listings.filter((each) => isOld(each) && isDue(each)).length;
  const [done, total] = [listings.length - left, listings.length].map((each) => each.toLocaleString("en-GB"));
  return left ? `Updating your activities for the new comparisons: ${done} of ${total}.` : "";
}

/** The next listing whose summary is to be made. The open activities come first. */
function nextStale() {
  const open = state.entries.flatMap(({ key, removed, listing }) =>
    key && !removed && listing ? [listing] : [],
  );
  const listings = [...open, ...(state.listings ?? [])];
  return listings.find(isDue);
}

/** Have the server summarise each activity whose summary is out of date, one after another. */
async function run() {
  if (isRunning) return;
  isRunning = true;
  for (let listing; (listing = nextStale());) {
    const { key = "", revision } = listing;
    const record = await inTurn(() => readActivity(key));
    const reply = record && (await ask("summary", { document: record.document }, ""));
    if (reply && "summary" in reply) {
      const basis = basisOf(record.document);
      await inTurn(() => amendActivity(key, () => ({ summary: reply.summary, basis })));
    } else if (isUnanswered(reply?.error)) {
      await new Promise((resume) => setTimeout(resume, RETRY_MS));
      continue;
    }
    const next = nextStale();
    if (next?.key === key && next.revision === revision) {
      refused.add(`${key} ${revision}`);
      // No listing has changed, but whatever shows the progress must count this one as done.
      update({ listings: state.listings && [...state.listings] });
    }
  }
  isRunning = false;
}

/** From now on, keep the summaries of all activities up to date. */
export function summariseStale() {
  if (isWatching) return;
  isWatching = true;
  watch(() => [state.entries, state.listings], run);
}
