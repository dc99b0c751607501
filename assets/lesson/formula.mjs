/* Formulas as MathML, which browsers typeset themselves. */
import { el } from "../page/dom.mjs";

/** @typedef {string | Element} Term A string is symbols with spaces between them. */

/** @param {string} tag @param {(Node | string)[]} children @param {Record<string, string>} attributes */
function node(tag, children, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @param {string} text */
function symbol(text) {
  if (/^\d/.test(text)) return node("mn", [text]);
  if (text === "ln") return node("mo", [text], { lspace: "0.17em", rspace: "0.17em" });
  if (/^\p{L}/u.test(text)) return node("mi", [text]);
  return node("mo", [text], { stretchy: "false" });
}

/** @param {Term[]} terms */
const nodesOf = (terms) =>
  terms.flatMap((term) => (typeof term === "string" ? term.split(" ").map(symbol) : [term]));

/** @param {Term[]} terms */
export const row = (...terms) => node("mrow", nodesOf(terms));

/** @param {string} tag */
const layout =
  (tag) =>
  (/** @type {Term[]} */ ...terms) =>
    node(
      tag,
      terms.map((term) => (typeof term === "string" && !term.includes(" ") ? symbol(term) : row(term))),
    );

export const fraction = layout("mfrac");
export const below = layout("munder");
export const between = layout("munderover");
export const indexed = layout("msub");

/**
 * Terms that stand for something in the picture, and have its colour. A beat lights them by their name.
 * @param {string} name
 * @param {string} colour A variable of the theme.
 * @param {Term[]} terms
 */
export const part = (name, colour, ...terms) =>
  node("mrow", nodesOf(terms), { "data-part": name, style: `color: var(--${colour})` });

/** Statements side by side, or one above another where there is no room. @param {Term[][]} statements */
export const formula = (...statements) =>
  el(
    "div",
    { class: "formula" },
    statements.map((terms) => node("math", nodesOf(terms), { displaystyle: "true" })),
  );
