/* The settings that local storage remembers whether or not the user keeps activities. */
/** @import { Settings } from "./types.js" */
import { PREFIX, readRecord, writeRecord } from "../store/web-storage.mjs";
import { same } from "./json.mjs";
import { NEWER, tell } from "./notices.mjs";
import { state, update } from "./store.mjs";

const VERSION = 1;

/** Whether the stored settings were written by a newer version of npcp. */
const isNewer = () => readRecord("localStorage", "settings")?.version > VERSION;

/**
 * The display settings that are remembered. Laps are not: they help with one activity and clutter the next.
 * @param {Settings["display"] | undefined} display
 * @returns {Settings["display"]}
 */
export const lasting = (display) =>
  Object.fromEntries(Object.entries(display ?? {}).filter(([name]) => name !== "laps"));

/** Read the stored settings into the state. */
export function readSettings() {
  if (isNewer()) return tell(NEWER);
  const { athlete = {}, display, theme = null, askedMaximum } = readRecord("localStorage", "settings") ?? {};
  const settings = { athlete, display: lasting(display), theme, askedMaximum };
  if (!same(settings, state.settings)) update({ settings });
}

/** Read the stored settings now, and whenever another tab changes them. */
export function restoreSettings() {
  readSettings();
  addEventListener("storage", ({ key }) => (key === null || key === `${PREFIX}settings`) && readSettings());
}

/**
 * Change some settings, and store them unless a newer version's are there.
 * @param {Partial<Settings>} changes
 */
export function remember(changes) {
  update({ settings: { ...state.settings, ...changes } });
  if (!isNewer()) writeRecord("localStorage", "settings", { ...state.settings, version: VERSION });
}
