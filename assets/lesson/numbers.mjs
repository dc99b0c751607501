/* The sliders and fields of the steps. */
import { byId } from "../page/dom.mjs";
import { setProps } from "../state/dash.mjs";

/** @param {string} id */
export const numberIn = (id) => byId(id, HTMLInputElement).valueAsNumber;

/** Change one as if the user had. @param {string} id @param {number} by */
export function nudge(id, by) {
  const { min, max } = byId(id, HTMLInputElement);
  setProps(id, { value: Math.min(Math.max(numberIn(id) + by, Number(min)), Number(max) || Infinity) });
}
