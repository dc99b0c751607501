/* Typed text, which is held from the first keystroke until it is part of the analysis. */
/** @import { Revision } from "./server.js" */
/** @import { Asked, Draft, DraftRequest, Drawn } from "../state/types.js" */
import { chosenPoint } from "../state/current.mjs";
import { state, update } from "../state/store.mjs";
import { segmentAt, segmentsOf } from "../state/view.mjs";
import { withUndoStep } from "./corrections.mjs";
import { change, settingsRequest } from "./revisions.mjs";

/** The draft in a field of the current activity, if there is one. @param {string} field */
export const draftIn = (field) =>
  state.drafts.find((draft) => draft.id === state.currentId && draft.field === field);

/**
 * Hold what a field now says, for the current activity.
 * @param {string} field
 * @param {string} text
 * @param {DraftRequest} request What to ask the server when it is submitted.
 */
export function holdDraft(field, text, request) {
  const [id, earlier] = [state.currentId, draftIn(field)];
  if (id !== null)
    update({ drafts: [...state.drafts.filter((draft) => draft !== earlier), { id, field, text, request }] });
}

/**
 * The name of the field for one part of a segment's note. A draft keeps its field when its segment is split,
 * joined or picked at another sample.
 * @param {"name" | "text"} part
 * @param {{start: number, end: number} | undefined} segment
 */
export function noteField(part, segment) {
  /** Whether a draft is for this part of the note on this segment. */
  const isOnSegment = (/** @type {Draft} */ { id, request: { note } }) =>
    id === state.currentId &&
    note &&
    part in note &&
    segment &&
    segment.start <= note.at &&
    note.at < segment.end;
  return state.drafts.find(isOnSegment)?.field ?? `note ${part} ${state.picked}`;
}

/**
 * A note goes on the segment for which it was typed. If a correction has since replaced that segment, it goes
 * on the one that now holds the picked sample.
 * @param {Drawn} entry
 * @param {NonNullable<DraftRequest["note"]>} note
 */
function noteRequest(entry, { at, start, end, ...words }) {
  const segment =
    entry.view.segments.find((each) => each.start === start && each.end === end) ??
    segmentAt(segmentsOf(entry.view, chosenPoint(entry)), at);
  if (!segment) return null;
  const note = { start: segment.start, end: segment.end, name: segment.name, text: segment.note, ...words };
  return note.name === segment.name && note.text === segment.note ? null : { note };
}

/**
 * The revision that a draft asks for, or null if it changes nothing.
 * @param {Drawn} entry
 * @param {DraftRequest} request
 * @returns {Asked<Revision> | null}
 */
function revisionFor(entry, { note, ...request }) {
  if (note) return noteRequest(entry, note);
  const group = /** @type {const} */ (["method", "athlete", "display"]).find((name) => request[name]);
  return group ? settingsRequest(entry, group, { ...request[group] }) : request;
}

/** The drafts that are on their way to the server. @type {WeakSet<Draft>} */
const sending = new WeakSet();

/** Send one draft, and drop it if the server accepts it. @param {Draft} draft */
async function submit(draft) {
  sending.add(draft);
  const isUndoable = draft.request.note || draft.request.edit;
  const outcome = await change(
    (entry) => (state.drafts.includes(draft) ? revisionFor(entry, draft.request) : null),
    isUndoable ? withUndoStep : undefined,
    draft.id,
  );
  sending.delete(draft);
  /** What remains of a draft after the reply: it stays as it is, is marked as refused, or is dropped. */
  const settle = (/** @type {Draft} */ each) =>
    each !== draft || outcome === "unanswered"
      ? [each]
      : outcome === "refused"
        ? [{ ...each, refused: true }]
        : [];
  update({ drafts: state.drafts.flatMap(settle) });
}

/**
 * Send the drafts to the server. One that gets no answer stays, to be sent the next time.
 * @param {string} [field] The field whose draft is sent even if the server has refused it before.
 */
export const submitDrafts = (field) =>
  Promise.all(
    state.drafts
      .filter((draft) => !sending.has(draft) && (!draft.refused || draft === draftIn(field ?? "")))
      .map(submit),
  );
