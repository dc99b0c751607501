/* The repetitions of an interval session, as a table that stays one on a phone. */
/** @import { ViewSession } from "../state/server.js" */
/** @import { Drawn } from "../state/types.js" */
import { byId, el, fill, table } from "../page/dom.mjs";
import { watchTool } from "./tabs.mjs";

/** @type {ViewSession | undefined} */
let drawn;

/** @param {Drawn} entry */
function draw({ view }) {
  if (drawn === view.session) return;
  drawn = view.session;
  const { repetitions, fade } = drawn;
  const region = { class: "scrolls", tabindex: 0, role: "region", "aria-label": "Repetitions" };
  fill(
    byId("repetitions"),
    repetitions && [
      el("div", { class: "row" }, el("h3", {}, "Repetitions"), el("p", { class: "hint" }, fade)),
      el("div", region, table(repetitions, "compared")),
    ],
  );
}

export const start = () => watchTool("segments", draw);
