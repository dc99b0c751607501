/* Storing an athlete's zones. */
/** @import { Athlete } from "../requests/server.js" */
import { athleteOf } from "../state/athletes.mjs";
import { remember } from "../state/settings.mjs";
import { state } from "../state/store.mjs";
import { setFact } from "./stored.mjs";

/**
 * Store an athlete's zone settings. Call it within `inTurn`.
 * @param {string | undefined} id
 * @param {Partial<Athlete>} zones
 */
export async function rememberZones(id, zones) {
  const known = athleteOf(id)?.id ?? "";
  if (known || state.keeping.keep) await setFact(`zones/${known}`, zones);
  if (!known) remember({ athlete: zones });
}
