/* The keys that a presenter's clicker sends, and how far they go along the elbow. */
import { chosenPoint, current, stepAlongElbow } from "../state/current.mjs";
import { state } from "../state/store.mjs";
import { pointOf } from "../state/view.mjs";
import { ARROWS, isTyping, onKey } from "./keys.mjs";

/** @type {Record<string, number>} */
const CLICKER = { PageUp: -1, PageDown: 1 };
/** How many points past the suggestion a clicker goes, to show that more changes add little. */
const PAST_THE_SUGGESTION = 2;

/**
 * Calls `move` with 1 for Page Down and -1 for Page Up. In a presentation, Space and Shift+Space do the same.
 * @param {() => boolean} applies
 * @param {(direction: number) => unknown} move
 */
export function onClicker(applies, move) {
  let tookSpace = false;
  onKey(({ key, shiftKey }, typing) => {
    const isSpace = key === " " && state.presenting && !typing;
    const direction = applies() && (isSpace ? (shiftKey ? -1 : 1) : CLICKER[key]);
    tookSpace = isSpace && Boolean(direction);
    if (direction) move(direction);
    return direction;
  });
  // Some browsers press the focused button when Space is released, even if its keydown was cancelled.
  document.addEventListener("keyup", (event) => tookSpace && event.key === " " && event.preventDefault());
}

/** Whether a clicker has no further point of the elbow to go to in this direction. @param {number} direction */
export function isAtLastStop(direction) {
  const entry = current();
  if (!entry) return true;
  const { path } = entry.view;
  const index = path.indexOf(chosenPoint(entry));
  const last = Math.min(path.indexOf(pointOf(entry.view)) + PAST_THE_SUGGESTION, path.length - 1);
  return direction > 0 ? index >= last : index <= 0;
}

/** Whether the page is inside a frame of another page. */
export const isFramed = () => parent !== window;

/**
 * Gives the keys to the host of a presentation if the elbow's first or last point is chosen. A frame cannot
 * pass a key on to another origin, so the next press would be lost if the frame had no use for it.
 */
function leaveKeysAtAnEnd() {
  const entry = current();
  if (!entry || !state.presenting) return;
  const { path } = entry.view;
  if ([path[0], path.at(-1)].includes(chosenPoint(entry))) parent.focus();
}

/**
 * Makes a clicker work inside the frame of a slide or of a longer page. Once the frame has been clicked, the
 * keys step along the elbow. At the last stop the focus goes back to the host, which gets the next press.
 */
export function shareClickerWithHost() {
  onClicker(
    () => true,
    (direction) => {
      stepAlongElbow(direction);
      if (isFramed() && isAtLastStop(direction)) parent.focus();
    },
  );
  if (!isFramed()) return;
  // Plotly cancels a press on a chart, which would otherwise give the frame the focus.
  document.addEventListener("pointerdown", () => focus(), { capture: true });
  // The timer lets the click choose its point first.
  document.addEventListener("pointerup", (event) => isTyping(event) || setTimeout(leaveKeysAtAnEnd));
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") parent.focus();
    else if (ARROWS[event.key] && !isTyping(event)) leaveKeysAtAnEnd();
  });
}
