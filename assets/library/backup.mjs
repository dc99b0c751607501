/* Backing the library up, and restoring a backup into it. */
/** @import { Heading } from "../store/backup.mjs" */
/** @import { Activity } from "../store/types.js" */
import { isUnanswered } from "../requests/server.mjs";
import { refresh } from "../saving/activities.mjs";
import { replaceIfDamaged } from "../saving/replacing.mjs";
import { amendActivity, followRecord } from "../saving/saving.mjs";
import { FIRST_NAME, readActivity, readListings, setFact, store, writeActivity } from "../saving/stored.mjs";
import { rememberZones } from "../saving/zones.mjs";
import { athleteOf, zonesOf } from "../state/athletes.mjs";
import { same } from "../state/json.mjs";
import { tell } from "../state/notices.mjs";
import { inTurn } from "../state/queue.mjs";
import { lasting, remember } from "../state/settings.mjs";
import { state, update } from "../state/store.mjs";
import { BackupError, FORMAT, MOST_ATHLETES, readBackup, writeBackup } from "../store/backup.mjs";
import { activityRecord } from "../store/records.mjs";
import { activitiesOf, athleteCalled } from "./manage.mjs";
import { counted, goesOn, report, withProgress } from "./progress.mjs";

const UNCHANGED = "Nothing was restored, and the library is unchanged.";
const UNREAD = "The library could not all be read, so no backup was made. Try again.";
const LEFT_OUT = "The backup lacks what you typed while the server was down:";
const QUOTED = 40;
const ONLY_TAB = "The library on this device cannot be read, so the backup has only what is in this tab.";
const MAY_BE_BLOCKED =
  "Your browser may block the backup, since this address is not https. Approve it in the browser’s list of downloads.";

/**
 * Write the whole library to a backup file, and return it. If none can be written, the user is told why. It
 * needs no server.
 */
export const backUp = () =>
  inTurn(async () => {
    let isWhole = true;
    const keys = (await store.list("listings", () => (isWhole = !state.keeping.keep))).map(({ key }) => key);
    if (!keys.length && (!isWhole || !state.athletes.list.length))
      return tell(isWhole ? "The library is empty, so there is nothing to back up." : UNREAD);
    const heading = { settings: state.settings, athletes: state.athletes.list };
    const blob = await writeBackup(heading, keys, (key) => store.get("listings", key)).catch(() =>
      tell(UNREAD),
    );
    if (!blob) return;
    const now = new Date().toISOString();
    const recordDate = () => setFact("backup", now);
    if (!isWhole) tell(ONLY_TAB);
    else if (isSecureContext) await recordDate();
    else tell(MAY_BE_BLOCKED, { label: "I have the file", run: () => inTurn(recordDate) });
    const unsent = state.drafts.map(({ text }) => `“${text.slice(0, QUOTED)}”`);
    if (unsent.length)
      tell(`${LEFT_OUT} ${unsent.join(", ")}. Enter it once the server is back, and back up again.`);
    return new File([blob], `npcp-${now.slice(0, 10)}.${FORMAT}`, { type: "application/octet-stream" });
  });

/** Whether a group of settings has any entry. @param {object | undefined} values */
const isSet = (values) => Object.keys(values ?? {}).length > 0;

/**
 * Whether a backup's first athlete, who has no name, is the first athlete here. The user is asked unless the two
 * share an activity, or one of them has nothing that could be mixed up.
 * @param {Heading} heading
 * @param {string[]} keys Of that athlete's activities in the backup.
 */
function isSameFirstAthlete({ settings }, keys) {
  const ours = new Set(activitiesOf("").map(({ key }) => key));
  const name = athleteOf("")?.name ?? FIRST_NAME;
  if (keys.some((key) => ours.has(key)) || (!keys.length && !isSet(settings.athlete))) return true;
  if (!ours.size && name === FIRST_NAME && (!isSet(zonesOf("")) || same(zonesOf(""), settings.athlete)))
    return true;
  const whose = name === FIRST_NAME ? "your own" : `${name}’s`;
  return confirm(
    `The backup has ${counted(keys.length)} under “${FIRST_NAME}”, and none of them is in this library. ` +
      `Are they ${whose}?\n\nOK joins the two. Cancel adds a separate athlete.`,
  );
}

/**
 * Find or add each of a backup's athletes. One is known by their id, and else by their name. Zones that are set
 * here stay as they are. Call it in turn.
 * @param {Heading} heading
 * @param {{key: string, athleteId: string}[]} activities The backup's.
 * @returns {Promise<Map<string, string>>} Each athlete's id here, by their id in the backup.
 */
async function matchAthletes(heading, activities) {
  const named = heading.athletes.filter(({ id }) => id);
  const firstName = heading.athletes.find(({ id }) => !id)?.name ?? FIRST_NAME;
  const firstKeys = activities
    .filter((each) => !named.some(({ id }) => id === each.athleteId))
    .map(({ key }) => key);
  const first = { id: "", name: firstName, zones: heading.settings.athlete ?? {} };
  /** The id of the athlete here who is this one of the backup's. @param {typeof first} athlete */
  function knownId({ id, name }) {
    if (id && state.athletes.list.some((each) => each.id === id)) return id;
    if (id || name !== FIRST_NAME) return name === FIRST_NAME ? undefined : athleteCalled(name)?.id;
    // An earlier restore may have given these activities an athlete of their own.
    const owner = state.listings?.find(
      ({ key, athleteId }) => athleteId.startsWith("restored-") && firstKeys.includes(key),
    );
    return owner?.athleteId ?? (isSameFirstAthlete(heading, firstKeys) ? "" : undefined);
  }
  const matches = [first, ...named].map((athlete) => ({ ...athlete, known: knownId(athlete) }));
  if (state.athletes.list.length + matches.filter(({ known }) => known === undefined).length > MOST_ATHLETES)
    throw new BackupError(
      `With this backup the library would have over ${MOST_ATHLETES} athletes, which is the limit.`,
    );

  const ids = new Map();
  for (const { id, name, zones, known } of matches) {
    const here = known ?? (id || `restored-${Math.random().toString(36).slice(2, 12)}`);
    let free = name;
    for (let number = 2; known === undefined && athleteCalled(free); number++) free = `${name} ${number}`;
    if (known === undefined) await setFact(`name/${here}`, free);
    if (!isSet(zonesOf(here))) await rememberZones(here, zones);
    else if (isSet(zones) && !same(zones, zonesOf(here)))
      tell(
        `The backup has other zones for ${athleteOf(here)?.name ?? "you"} than those set here, which stay as they are.`,
      );
    ids.set(id, here);
  }
  return ids;
}

/**
 * Put one of a backup's activities in the library, and say what became of it. Call it in turn.
 * @param {Activity} record
 * @param {boolean} checksStored Whether to have the server check a copy that the library has already.
 */
async function restoreActivity(record, checksStored) {
  const { key, athleteId } = record;
  const before = await readActivity(key);
  const check = before && checksStored ? await replaceIfDamaged(before, record.document) : undefined;
  const isServerDown = isUnanswered(check?.error);
  if (check?.isReplaced) return { moves: false, isNew: true, isFurther: false, isServerDown };

  // A file that was dropped before the restore went to the first athlete only for want of another.
  const moves = Boolean(before && athleteId && !before.athleteId && !before.moved);
  if (moves) await amendActivity(key, () => ({ athleteId }), false);
  const leftOut = before?.leftOut ?? record.leftOut;
  if (before && leftOut !== before.leftOut) await amendActivity(key, () => ({ leftOut }));
  const result = await writeActivity({ ...record, leftOut }, undefined, "backup");
  const entry = state.entries.find((each) => each.key === result.record?.key);
  if (entry) await followRecord(entry.id, result.record, true);
  return {
    moves,
    isNew: result.written,
    isFurther: result.written && result.record?.key !== key,
    isServerDown,
  };
}

/** Check a whole backup, and then merge its athletes and settings into this browser's. @param {File} file */
async function prepare(file) {
  /** @type {{key: string, athleteId: string}[]} */
  const activities = [];
  const heading = await readBackup(
    file,
    ({ key, athleteId }) => activities.push({ key, athleteId }) && goesOn(),
  );
  return inTurn(async () => {
    if (!goesOn()) return;
    await readListings();
    const ids = await matchAthletes(heading, activities);
    const { display, theme } = state.settings;
    remember({
      display: isSet(display) ? display : lasting(heading.settings.display),
      theme: theme ?? heading.settings.theme,
    });
    return { ids, total: heading.count };
  });
}

/**
 * Add what a backup has and the library lacks. No work in the library is removed or overwritten.
 * @param {File} file
 */
export const restore = (file) =>
  withProgress(async () => {
    const prepared = await prepare(file).catch((error) => {
      if (!(error instanceof BackupError)) throw error;
      tell(`${file.name}: ${error.message} ${UNCHANGED}`);
    });
    if (!prepared) return;
    const { ids, total } = prepared;
    let [done, restored, further, moved] = [0, 0, 0, 0];
    // A restore needs no server, so it does not wait for one that is down a second time.
    let hasServer = true;
    await readBackup(file, (record) =>
      inTurn(async () => {
        if (!goesOn()) return false;
        update({ adding: { done: done++, total } });
        const athleteId = ids.get(record.athleteId) ?? ids.get("");
        const { moves, isNew, isFurther, isServerDown } = await restoreActivity(
          activityRecord({ ...record, athleteId }),
          hasServer,
        );
        if (isServerDown) hasServer = false;
        [restored, further, moved] = [restored + +isNew, further + +isFurther, moved + +moves];
      }),
    );
    const there = done - restored;
    report(
      [
        `${goesOn() ? "" : "Stopped. "}Restored ${counted(restored)}.`,
        there && `${there} ${there > 1 ? "were" : "was"} in the library already.`,
        further && `${further} had other notes or corrections here, so both versions are kept.`,
        moved && `${moved} moved to the athlete that the backup names.`,
      ],
      restored,
    );
    await inTurn(refresh);
  });
