/* After a drop of many files, offers to give them to the athletes whom they seem to belong to. */
import { athleteOf } from "../state/athletes.mjs";
import { tell, withdraw } from "../state/notices.mjs";
import { state } from "../state/store.mjs";
import { athleteNamed, move } from "./manage.mjs";
import { byFolder } from "./owners.mjs";
import { counted } from "./progress.mjs";

const MOST_NAMED = 8;
const inAList = new Intl.ListFormat("en-GB");

/** The text of the offer that is shown, which the next drop's offer replaces. */
let shown = "";

/**
 * Move each group of activities to the athlete of its name, who is added if there is none.
 * @param {Map<string, string[]>} groups The keys of activities, by the name of their new athlete.
 */
async function giveEach(groups) {
  for (const [name, keys] of groups) await move(keys, await athleteNamed(name));
}

/**
 * Offer to give each folder to an athlete. Failing that, offer to move the activities that the library already
 * holds for someone else to the athlete whom they were dropped for.
 * @param {{key: string, path: string, athleteId: string}[]} stored The drop's activities, and whose they are.
 * @param {string} droppedFor
 */
export function offerOwners(stored, droppedFor) {
  withdraw(shown);
  /** The name of the athlete with this id, or "". */
  const nameOf = (/** @type {string} */ id) => athleteOf(id)?.name ?? "";
  const once = stored.filter(({ key }, index) => index === stored.findIndex((each) => each.key === key));
  const ownerOf = new Map(once.map(({ key, athleteId }) => [key, nameOf(athleteId)]));
  const groups = byFolder(
    once,
    state.athletes.list.map(({ name }) => name),
  );
  const isMisplaced = [...groups].some(([name, keys]) => keys.some((key) => ownerOf.get(key) !== name));
  const others = once.filter(({ athleteId }) => nameOf(athleteId) !== nameOf(droppedFor));

  if (isMisplaced && groups.size > 1) {
    const named = [...groups].slice(0, MOST_NAMED).map(([name, keys]) => `${name} (${keys.length})`);
    if (groups.size > MOST_NAMED) named.push(`${groups.size - MOST_NAMED} more`);
    shown = `Are these folders athletes: ${inAList.format(named)}?`;
    tell(shown, { label: "Yes, give each their files", run: () => giveEach(groups) });
  } else if (isMisplaced) {
    const [[name, keys]] = groups;
    shown = `A folder with ${counted(keys.length)} has ${name}’s name.`;
    tell(shown, { label: `Move to ${name}`, run: () => giveEach(groups) });
  } else if (!groups.size && others.length) {
    const owners = inAList.format(new Set(others.map(({ athleteId }) => nameOf(athleteId))));
    shown = `The library has ${others.length} of these under ${owners}.`;
    tell(shown, {
      label: `Move to ${nameOf(droppedFor)}`,
      run: () =>
        move(
          others.map(({ key }) => key),
          droppedFor,
        ),
    });
  }
}
