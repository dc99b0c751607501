/* The keys that work the page as a whole. */
import { around } from "./dom.mjs";

/** @type {Record<string, number>} */
export const ARROWS = { ArrowLeft: -1, ArrowRight: 1 };

/**
 * Calls `use` for each key that no control has handled and that is not one of the browser's shortcuts.
 * @param {(event: KeyboardEvent, typing: boolean) => unknown} use Returns whether it handled the key.
 */
export function onKey(use) {
  document.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    if (use(event, isTyping(event))) event.preventDefault();
  });
}

/**
 * Whether an event comes from a control that takes typed keys: a select, a text area or an input but a
 * slider.
 * @param {Event} event
 */
export const isTyping = (event) => Boolean(around(event, "select, textarea, input:not([type=range])"));
