/* Notices about the user's data, which stay until they are dismissed. */
import { state, update } from "./store.mjs";

/** @typedef {{label: string, run: () => unknown}} Offer A button in a notice. */

export const NEWER =
  "This browser has data from a newer version of npcp, which this one leaves untouched. " +
  "Changes here may not be kept: update npcp.";

/** The offer of each notice that has one, by its text. @type {Map<string, Offer | undefined>} */
export const offers = new Map();

/**
 * Show a notice to the user, unless the same text is shown already.
 * @param {string} text
 * @param {Offer} [offer]
 */
export function tell(text, offer) {
  offers.set(text, offer);
  if (!state.notices.includes(text)) update({ notices: [...state.notices, text] });
}

/** Take a notice away, if it is shown. @param {string} text */
export function withdraw(text) {
  offers.delete(text);
  if (state.notices.includes(text)) update({ notices: state.notices.filter((each) => each !== text) });
}
