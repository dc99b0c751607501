/* The user's answer to the question whether to keep activities on the device. */
import { tell } from "../state/notices.mjs";
import { inTurn } from "../state/queue.mjs";
import { state, update } from "../state/store.mjs";
import { CONSENT } from "../store/database.mjs";
import { writeRecord } from "../store/web-storage.mjs";
import { setFact } from "./stored.mjs";

export const MAY_BE_DELETED =
  "A browser can delete your activities, as Safari does after a week without a visit.";

/** Agree to keep activities, which moves all that the tab holds to the device. It needs no server. */
export async function keep() {
  // Asked at once, since a browser may grant it only during the user's click.
  const asked = navigator.storage?.persist?.().catch(() => false);
  await inTurn(() => setFact(CONSENT, true));
  writeRecord("localStorage", "keeping", null);
  if (!(await asked)) tell(`${MAY_BE_DELETED} Back up from the library now and then.`);
}

/** Remember a "No". It goes in local storage, since there is no database without a "Keep". */
export function declineToKeep() {
  writeRecord("localStorage", "keeping", { version: 1, keep: false });
  update({ keeping: { ...state.keeping, keep: false } });
}
