/* The entry of an exported page, which `components/offline` writes. It starts the panels that only show. */
/** @import { Scene } from "./charts/timeline.mjs" */
/** @import { Content, Routes, SavedDocument } from "./state/server.js" */
import { shareClickerWithHost } from "./page/clicker.mjs";
import { listen, onAction } from "./page/controls.mjs";
import { byId, el, fill } from "./page/dom.mjs";
import * as elbow from "./panels/elbow.mjs";
import { followTheme, startLook } from "./panels/header.mjs";
import * as headline from "./panels/headline.mjs";
import * as timeline from "./panels/timeline.mjs";
import { isDark } from "./state/look.mjs";
import { state, update } from "./state/store.mjs";
import { fromBase64, unpack } from "./state/view.mjs";
import * as notes from "./tools/notes.mjs";
import * as repetitions from "./tools/repetitions.mjs";
import * as route from "./tools/route.mjs";
import * as segments from "./tools/segments.mjs";
import { watchTool } from "./tools/tabs.mjs";

const TOO_OLD = "This browser could not draw the charts. Open the file in a newer one.";

/** The text that an element holds gzipped, in base64. @param {string} id */
function unzip(id) {
  const bytes = fromBase64(byId(id).textContent ?? "");
  const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).text();
}

/** The dots on the boundaries that were put there by hand. @param {HTMLElement} element The timeline's. */
function addDots(element) {
  const layer = element.appendChild(el("div", { class: "grips" }));
  return (/** @type {Scene} */ { view, axis }) => {
    layer.style.inset = `0 ${axis.margin.r}px 0 ${axis.margin.l}px`;
    const shown = view.fixed.filter((at) => axis.first <= at && at <= axis.last);
    fill(
      layer,
      shown.map((at) => el("div", { class: "grip fixed", "--left": axis.share(at) })),
    );
  };
}

/** @param {Routes} routes */
function followRoute({ layout, traces, places }) {
  watchTool("segments", ({ view }, point) => {
    const data = places[view.path.indexOf(point)].map((place) => traces[place]);
    route.draw({ figure: { data, layout } });
  });
}

/** @param {Content} content */
function start({ view, chosen, pinned, by, routes }) {
  // All that the panels read of a saved analysis.
  const saved = /** @type {SavedDocument} */ ({ chosen, pinned, method: { by }, display: { laps: true } });
  const entry = { id: 0, document: saved, view: unpack(view), questions: [], searches: [], stored: true };
  update({ entries: [entry], currentId: entry.id });
  for (const part of [headline, segments, repetitions, notes]) part.start();
  timeline.start(view.fixed.length ? addDots : undefined);
  elbow.start();
  if (routes) followRoute(routes);
  shareClickerWithHost();
}

update({ presenting: location.hash === "#present" });
followTheme();
listen();
startLook();
// Nothing is stored: the file may be served from the host of a dashboard, whose settings it would replace.
onAction("theme", () => update({ settings: { ...state.settings, theme: isDark() ? "light" : "dark" } }));
try {
  const [content, plotly] = await Promise.all(["packed-content", "packed-plotly"].map(unzip));
  document.head.append(el("script", {}, plotly));
  fill(byId("message"));
  start(JSON.parse(content));
} catch (error) {
  fill(byId("message"), el("p", { class: "notice error", role: "alert" }, TOO_OLD));
  throw error;
}
