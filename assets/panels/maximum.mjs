/* Says beside the chart when the zones rest on an assumed maximum heart rate, and asks for the real one once. */
/** @import { Drawn } from "../state/types.js" */
import { byId } from "../page/dom.mjs";
import { bindField } from "../requests/fields.mjs";
import { watchCurrent } from "../state/current.mjs";
import { remember } from "../state/settings.mjs";
import { state } from "../state/store.mjs";

const FIELD = "maximum-or-age";
const GUESS = "Zone colours are a guess.";

/**
 * The question is asked from the first file that needs it until the page is left. Later visits only say where to
 * answer it.
 */
let isAsking = false;

/**
 * Show the note that the maximum heart rate is assumed, if it is, and the first time a field for the real
 * one.
 * @param {Drawn} entry
 */
function draw({ view, demo, ownSettings }) {
  const isGuess = view.zones.assumed && !demo;
  // A saved analysis may be another person's, whose age the user need not know.
  const isOwnGuess = isGuess && !ownSettings;
  if (isOwnGuess && !state.settings.askedMaximum) {
    isAsking = true;
    queueMicrotask(() => remember({ askedMaximum: true }));
  }
  const asks = isOwnGuess && isAsking;
  byId("maximum-question").hidden = !isGuess;
  byId("maximum-guess").textContent = asks ? GUESS : `${GUESS} Give your age in Settings.`;
  byId(`${FIELD}-field`).hidden = !asks;
}

/** Keep the note on an assumed maximum up to date, and connect the field that asks for the real one. */
export function start() {
  watchCurrent(({ view }) => [view.zones], draw);
  // `components/answers/typed_zones.py` tells an age from a maximum.
  bindField(byId(FIELD, HTMLInputElement), {
    name: FIELD,
    stored: () => "",
    request: (text) => ({ athlete: { maximum_or_age: text } }),
  });
}
