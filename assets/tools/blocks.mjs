/* Puts the blocks of `components/tools/blocks.py` on the page: headings, text, legends, figures and tables. */
/** @import { FigureBlock, TabContent } from "../requests/server.js" */
import { mount, styled } from "../charts/plot.mjs";
import { el, fill, hint, table, zoneLabel } from "../page/dom.mjs";

/** @typedef {TabContent["blocks"][number]} Block */
/** @typedef {{element: HTMLElement, block: FigureBlock, draw: () => void}} Plot */

/** Each panel's plots, in order. They are reused, since Plotly redraws faster than it starts a plot. */
const plotsByPanel = /** @type {Map<HTMLElement, Plot[]>} */ (new Map());

/**
 * Create the element for a figure block, and mount the figure in it.
 * @param {FigureBlock} block
 * @returns {Plot}
 */
function newPlot(block) {
  const element = el("div", { class: "plot block", role: "img" });
  /** @type {Plot} */
  const plot = { element, block, draw: mount(element, () => styled(plot.block.figure)) };
  return plot;
}

/**
 * Build the element for a table, legend, heading or text block.
 * @param {Exclude<Block, FigureBlock>} block
 */
function elementOf(block) {
  if (block.kind === "table")
    return el(
      "div",
      { class: "scrolls", tabindex: 0, role: "region", "aria-label": block.label },
      table(block),
    );
  if (block.kind === "legend") {
    const labels = block.colours.map(([name, colour]) => zoneLabel(name, colour));
    return el("div", { class: "row" }, labels, hint(block.note));
  }
  return el(block.kind === "heading" ? "h3" : "p", {}, block.text);
}

/**
 * Replace the content of a panel with these blocks.
 * @param {HTMLElement} panel
 * @param {Block[]} blocks
 */
export function showBlocks(panel, blocks) {
  const plots = plotsByPanel.get(panel) ?? [];
  plotsByPanel.set(panel, plots);
  let used = 0;
  const elements = blocks.map((block) => {
    if (block.kind !== "figure") return elementOf(block);
    const { element } = Object.assign((plots[used++] ??= newPlot(block)), { block });
    element.setAttribute("aria-label", block.label);
    element.style.setProperty("--height", `${block.height_px}px`);
    return element;
  });
  fill(panel, elements);
  for (const { draw } of plots.slice(0, used)) draw();
}
