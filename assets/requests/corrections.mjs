/* Making corrections and notes, and undoing and redoing them. */
/** @import { Edit, Note, Revision } from "./server.js" */
/** @import { Asked, Entry } from "../state/types.js" */
import { state, update } from "../state/store.mjs";
import { change } from "./revisions.mjs";

/** The parts of an analysis that Undo restores. @param {Entry} entry */
const undoStepOf = ({ document: { corrections, notes, chosen } }) => ({ corrections, notes, chosen });

/** An entry's history, with its present state added as the step that Undo returns to. @param {Entry} entry */
export const withUndoStep = (entry) => ({ past: [...(entry.past ?? []), undoStepOf(entry)], future: [] });

/** Request a change to an analysis, and add a step to its undo history. @param {Asked<Revision>} wanted */
const changeWithUndo = (wanted, id = state.currentId) => change(() => wanted, withUndoStep, id);

/** Make a correction to the activity on view. @param {Partial<Edit>} edit */
export const correct = (edit) => changeWithUndo({ edit });

/** Set the note on a segment. With no name and no text, it is removed. @param {Partial<Note>} note */
export const annotate = (note, id = state.currentId) => changeWithUndo({ note }, id);

/**
 * Restore the latest step of one history, and add the present state to the other.
 * @param {"past" | "future"} from
 * @param {"past" | "future"} to
 */
const restoreStep = (from, to) =>
  change(
    (entry) => (entry[from]?.length ? { earlier: entry[from].at(-1) } : null),
    (entry) => ({ [from]: entry[from]?.slice(0, -1), [to]: [...(entry[to] ?? []), undoStepOf(entry)] }),
  );

/** Undo the last correction or note on the activity on view. */
export const undo = () => restoreStep("past", "future");
/** Redo the last step that was undone on the activity on view. */
export const redo = () => restoreStep("future", "past");

/**
 * Pick the segment that holds a sample, whichever segmentation is shown, or none.
 * @param {number | null} sample
 */
export const pick = (sample) => update({ picked: sample });
