/* What has happened to the library, which the page and the library's dialog both show. */
import { offers, withdraw } from "../state/notices.mjs";
import { state } from "../state/store.mjs";
import { actionButton, el } from "./dom.mjs";

/**
 * Build a notice's element, with the button of its offer, if any, and one that dismisses it.
 * @param {string} text
 * @param {number} index
 */
function notice(text, index) {
  const offer = offers.get(text);
  /** Remove the notice, and do what it offered. */
  function accept() {
    withdraw(text);
    offer?.run();
  }
  return el(
    "div",
    { class: "notice asking", role: "alert" },
    el("p", {}, text),
    offer && Object.assign(el("button", { type: "button" }, offer.label), { onclick: accept }),
    actionButton("×", "dismiss-notice", index, { class: "quiet close", "aria-label": "Dismiss" }),
  );
}

/** An element for each notice in the state. */
export const noticeElements = () => state.notices.map(notice);

/**
 * Build the progress bar for adding many activities. Returns it and the function that updates it. It is
 * changed in place, since a button that is replaced loses a click.
 * @returns {[HTMLElement, () => void]} The element, and what brings it up to date.
 */
export function progressElement() {
  const [words, bar] = [el("p", { "aria-live": "off" }), el("progress", { "aria-label": "Progress" })];
  const element = el(
    "div",
    { class: "notice asking adding" },
    words,
    bar,
    actionButton("Stop", "stop-adding"),
  );
  return [
    element,
    () => {
      const { done = 0, total = 0, stopped = false } = state.adding ?? {};
      words.textContent = stopped ? "Stopping" : `Adding: ${done} of ${total}`;
      Object.assign(bar, { max: total || 1, value: done });
    },
  ];
}
