/* The entry of an exported page, which `components/offline` writes. It starts the panels that need no server. */
/** @import { Scene } from "./charts/timeline.mjs" */
/** @import { Content, Routes, SavedDocument } from "./requests/server.js" */
import { isFramed, shareClickerWithHost } from "./page/clicker.mjs";
import { addInputs, listen, onAction } from "./page/controls.mjs";
import { byId, el, fill } from "./page/dom.mjs";
import * as elbow from "./panels/elbow.mjs";
import { followTheme, startLook } from "./panels/header.mjs";
import * as headline from "./panels/headline.mjs";
import * as timeline from "./panels/timeline.mjs";
import * as zones from "./panels/zones.mjs";
import { isDark } from "./state/look.mjs";
import { state, update, watch } from "./state/store.mjs";
import { fromBase64, unpack } from "./state/view.mjs";
import { showBlocks } from "./tools/blocks.mjs";
import * as notes from "./tools/notes.mjs";
import * as segments from "./tools/segments.mjs";
import { watchTool } from "./tools/tabs.mjs";

const NO_CHARTS = "This browser could not draw the charts. Open the file in another one.";

/** Returns the text that an element holds as gzip in base64. @param {string} id */
function unzip(id) {
  const bytes = fromBase64(byId(id).textContent ?? "");
  const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).text();
}

/** Returns the function that draws a dot on each fixed boundary. @param {HTMLElement} element The timeline's. */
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

/** Keeps the route in the colours of the chosen segmentation. @param {Routes} routes */
function followRoute({ traces, blocks }) {
  watchTool("segments", ({ view }, point) => {
    const filled = blocks[view.path.indexOf(point)].map((block) => {
      if (block.kind !== "figure") return block;
      const data = block.figure.data.map((/** @type {number} */ index) => traces[index]);
      return { ...block, figure: { ...block.figure, data } };
    });
    showBlocks(byId("route"), filled);
  });
}

/** Show the exported analysis, and start the panels that draw it. @param {Content} content */
function start({ view, chosen, pinned, routes }) {
  // The panels read only these parts of a saved analysis.
  const saved = /** @type {SavedDocument} */ ({ chosen, pinned, method: {}, display: { laps: true } });
  const entry = { id: 0, document: saved, view: unpack(view), questions: [], searches: [] };
  update({ entries: [entry], currentId: entry.id });
  for (const part of [headline, zones, segments, notes]) part.start();
  timeline.start(view.fixed.length ? addDots : undefined);
  elbow.start();
  if (routes) followRoute(routes);
  shareClickerWithHost();
}

/** Unpack Plotly and the content from the page, and start. */
async function unpackAndStart() {
  const [content, plotly] = await Promise.all(["packed-content", "packed-plotly"].map(unzip));
  document.head.append(el("script", {}, plotly));
  fill(byId("message"));
  start(JSON.parse(content));
}

update({ presenting: location.hash === "#present" });
followTheme();
listen();
addInputs();
// In a frame, Esc gives the clicker back to the deck and leaves the type large.
startLook({ escapeLeaves: !isFramed() });
watch(
  () => [isDark()],
  () => (byId("theme").textContent = isDark() ? "Light" : "Dark"),
);
// Nothing is stored: the file may be served from the host of a dashboard, whose settings it would replace.
onAction("theme", () => update({ settings: { ...state.settings, theme: isDark() ? "light" : "dark" } }));
unpackAndStart().catch((error) => {
  fill(byId("message"), el("p", { class: "notice error", role: "alert" }, NO_CHARTS));
  throw error;
});
