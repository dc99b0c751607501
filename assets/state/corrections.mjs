/* A coach's corrections and notes, and going back on them. */
/** @import { Edit, Note, Revision } from "./server.js" */
/** @import { Asked, Entry } from "./types.js" */
import { change } from "./revisions.mjs";
import { state, update } from "./store.mjs";

/** @param {Entry} entry */
const moment = ({ document: { corrections, notes, chosen } }) => ({ corrections, notes, chosen });

/** An entry's history, with its present state added as the step that Undo returns to. @param {Entry} entry */
export const withUndoStep = (entry) => ({ past: [...(entry.past ?? []), moment(entry)], future: [] });

/** @param {Asked<Revision>} wanted */
const undoable = (wanted, id = state.currentId) => change(() => wanted, withUndoStep, id);

/** @param {Partial<Edit>} edit */
export const correct = (edit) => undoable({ edit });

/** With no name and no text, the note on that stretch is removed. @param {Partial<Note>} note */
export const annotate = (note, id = state.currentId) => undoable({ note }, id);

/**
 * @param {"past" | "future"} from
 * @param {"past" | "future"} to
 */
const travel = (from, to) =>
  change(
    (entry) => (entry[from]?.length ? { earlier: entry[from].at(-1) } : null),
    (entry) => ({ [from]: entry[from]?.slice(0, -1), [to]: [...(entry[to] ?? []), moment(entry)] }),
  );

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

/**
 * Pick the segment that holds a sample, whichever segmentation is shown, or none.
 * @param {number | null} sample
 */
export const pick = (sample) => update({ picked: sample });
