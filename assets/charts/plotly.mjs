/* Plotly takes longer to start than all the rest of the page, so the words are painted before it runs. */
import { el } from "../page/dom.mjs";

/** @type {Promise<unknown> | undefined} */
let loading;

/** Whether Plotly's script has run. */
export const hasPlotly = () => "Plotly" in globalThis;

/** Run Plotly's script after the next paint. `components/server/assets.py` has the browser download it early. */
export function loadPlotly() {
  return (loading ??= new Promise((resolve, reject) => {
    const src = document.querySelector("link[data-plotly]")?.getAttribute("href");
    const script = Object.assign(el("script", { src }), { onload: resolve, onerror: reject });
    requestAnimationFrame(() => setTimeout(() => document.head.append(script)));
  }));
}
