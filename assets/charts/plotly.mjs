/* Plotly takes longer to start than all the rest of the page, so the words are painted before it runs. */
import { el } from "../page/dom.mjs";

/** @type {Promise<unknown> | undefined} */
let loading;

export const hasPlotly = () => "Plotly" in globalThis;

/** `components/server/assets.py` has the browser fetch the script beforehand. */
export function loadPlotly() {
  return (loading ??= new Promise((resolve, reject) => {
    const src = document.querySelector("link[data-plotly]")?.getAttribute("href");
    const script = Object.assign(el("script", { src }), { onload: resolve, onerror: reject });
    requestAnimationFrame(() => setTimeout(() => document.head.append(script)));
  }));
}
