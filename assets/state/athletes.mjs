/* The athletes, and the zones of each. */
import { state } from "./store.mjs";

/**
 * The athlete with this id, or the first if the id is unknown. It is undefined until athletes have names.
 * @param {string} [id]
 */
export const athleteOf = (id = "") =>
  state.athletes.list.find((each) => each.id === id) ?? state.athletes.list.find((each) => !each.id);

/**
 * An athlete's zone settings. The first athlete's are remembered even if nothing is kept.
 * @param {string} [id]
 */
export function zonesOf(id) {
  const athlete = athleteOf(id);
  return athlete?.id ? athlete.zones : state.settings.athlete;
}
