/* Formulas as MathML, which browsers typeset themselves. */
import { el } from "../page/dom.mjs";

/** @typedef {string | Element} Symbols A string is symbols with spaces between them. */

/**
 * Create a MathML element.
 * @param {string} tag
 * @param {(Node | string)[]} children
 * @param {Record<string, string>} attributes
 */
function node(tag, children, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** The MathML element for one number, identifier or operator. @param {string} text */
function symbol(text) {
  if (/^\d/.test(text)) return node("mn", [text]);
  if (text === "ln") return node("mo", [text], { lspace: "0.17em", rspace: "0.17em" });
  if (/^\p{L}/u.test(text)) return node("mi", [text]);
  return node("mo", [text], { stretchy: "false" });
}

/**
 * Convert terms to MathML elements. A string is split at its spaces into symbols.
 * @param {Symbols[]} terms
 */
const nodesOf = (terms) =>
  terms.flatMap((term) => (typeof term === "string" ? term.split(" ").map(symbol) : [term]));

/** Group terms in one MathML row. @param {Symbols[]} terms */
export const row = (...terms) => node("mrow", nodesOf(terms));

/**
 * Returns a function that arranges terms in a MathML element with this tag, such as a fraction.
 * @param {string} tag
 */
const layout =
  (tag) =>
  (/** @type {Symbols[]} */ ...terms) =>
    node(
      tag,
      terms.map((term) => (typeof term === "string" && !term.includes(" ") ? symbol(term) : row(term))),
    );

export const fraction = layout("mfrac");
export const below = layout("munder");
export const between = layout("munderover");
export const indexed = layout("msub");

/**
 * Groups symbols that stand for something in the picture, in its colour. A part highlights them by name.
 * @param {string} name
 * @param {string} colour A variable of the theme.
 * @param {Symbols[]} terms
 */
export const term = (name, colour, ...terms) =>
  node("mrow", nodesOf(terms), { "data-term": name, style: `color: var(--${colour})` });

/** Sets statements side by side, or one above another where there is no room. @param {Symbols[][]} statements */
export const formula = (...statements) =>
  el(
    "div",
    { class: "formula" },
    statements.map((terms) => node("math", nodesOf(terms), { displaystyle: "true" })),
  );
