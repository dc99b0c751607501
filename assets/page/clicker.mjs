/* The keys that a presenter's clicker sends. */
import { state } from "../state/store.mjs";
import { CLICKER, onKey } from "./keys.mjs";

/**
 * Hear of Page Down and Page Up, and in a presentation of Space and Shift+Space, as 1 and -1.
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
  // Some browsers press the focused button when Space comes up, whatever became of its going down.
  document.addEventListener("keyup", (event) => tookSpace && event.key === " " && event.preventDefault());
}
