/* The keys that work the page as a whole. */
import { around } from "./dom.mjs";

/** @type {Record<string, number>} */
export const ARROWS = { ArrowLeft: -1, ArrowRight: 1 };
/** A clicker sends these. @type {Record<string, number>} */
export const CLICKER = { PageUp: -1, PageDown: 1 };

/**
 * Hear of the keys that no control has used, and that are no shortcut of the browser's.
 * @param {(event: KeyboardEvent, typing: boolean) => unknown} use Says whether it used the key.
 */
export function onKey(use) {
  document.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    if (use(event, isTyping(event))) event.preventDefault();
  });
}

/** @param {KeyboardEvent} event */
export const isTyping = (event) => Boolean(around(event, "select, textarea, input:not([type=range])"));
