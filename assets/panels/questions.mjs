/* The page's two questions, of which one at a time stands below the chart: whether to keep activities on this
   device, and then the maximum heart rate where the zones rest on an assumed one. */
/** @import { Drawn } from "../state/types.js" */
import { onAction } from "../page/controls.mjs";
import { byId } from "../page/dom.mjs";
import { bindField } from "../requests/fields.mjs";
import { declineToKeep, keep } from "../saving/consent.mjs";
import { watchCurrent } from "../state/current.mjs";
import { remember } from "../state/settings.mjs";
import { state } from "../state/store.mjs";

const FIELD = "maximum-or-age";
const GUESS = "Zone colours are a guess.";

/** The maximum is asked for until the page is left. Later visits only say where to give it. */
let isAskingMaximum = false;

/** Whether the user has something to keep, and has not said whether to keep it. */
const asksToKeep = () =>
  state.keeping.keep === null &&
  Boolean(state.entries.some(({ demo }) => !demo) || state.listings?.length || state.athletes.list.length);

/** Show the question that is due, if any. @param {Drawn} entry */
function draw({ view, demo, ownSettings }) {
  byId("keep-question").hidden = !asksToKeep();
  const saysGuess = view.zones.assumed && !demo && !asksToKeep();
  // A saved analysis may be another person's, whose age the user need not know.
  const mayAsk = saysGuess && !ownSettings;
  if (mayAsk && !state.settings.askedMaximum) {
    isAskingMaximum = true;
    queueMicrotask(() => remember({ askedMaximum: true }));
  }
  const asks = mayAsk && isAskingMaximum;
  byId("maximum-question").hidden = !saysGuess;
  byId("maximum-guess").textContent = asks ? GUESS : `${GUESS} Give your age in Settings.`;
  byId(`${FIELD}-field`).hidden = !asks;
}

/** Keep the right question shown, and take the answers. */
export function start() {
  watchCurrent(({ view }) => [view.zones, asksToKeep()], draw);
  for (const [action, answer] of Object.entries({ keep, "keep-not": declineToKeep }))
    onAction(action, (_, button) => {
      // The button goes once it is answered, and the keyboard's focus must not be lost with it.
      if (byId("keep-question").contains(button)) byId("segments-tab").focus({ preventScroll: true });
      answer();
    });
  // `components/answers/typed_zones.py` tells an age from a maximum.
  bindField(byId(FIELD, HTMLInputElement), {
    name: FIELD,
    stored: () => "",
    request: (text) => ({ athlete: { maximum_or_age: text } }),
  });
}
