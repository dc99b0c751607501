/* Keeps the Settings menu of `components/panels/settings.py` and the current analysis in step. */
/** @import { Drawn } from "../state/types.js" */
import { onAction, onChoice, select } from "../page/controls.mjs";
import { all, byId, el, fill } from "../page/dom.mjs";
import { bindField } from "../requests/fields.mjs";
import { change, changeSetting } from "../requests/revisions.mjs";
import { FIRST_NAME } from "../saving/stored.mjs";
import { athleteOf } from "../state/athletes.mjs";
import { watchCurrent } from "../state/current.mjs";
import { remember } from "../state/settings.mjs";
import { state, update, watch } from "../state/store.mjs";

const GROUPS = /** @type {const} */ (["method", "athlete", "display"]);

/**
 * Every setting of an analysis that the menu has a control for, as [id of the control, value].
 * @param {Drawn} entry
 */
const settingsOf = ({ document: saved }) =>
  GROUPS.flatMap((group) =>
    Object.entries(saved[group])
      .filter(([name]) => name !== "by")
      .map(([name, value]) => [`setting-${group}-${name}`, value]),
  );

/** Make the menu's choices and the list of sports show the analysis's settings. @param {Drawn} entry */
function drawChoices(entry) {
  for (const [id, value] of settingsOf(entry)) select(id, value);
  const sports = entry.view.sports_offered.map(([value, title]) => el("option", { value }, title));
  fill(byId("sport", HTMLSelectElement), sports).value = entry.view.sport;
  byId("sport-setting").hidden = !sports.length;
}

/** Hide what does not apply to the activity, and show what stands in for each empty field. @param {Drawn} entry */
function drawApplicable({ view, document: saved }) {
  byId("speed-setting").hidden = !view.has.pace_units;
  byId("free-path-setting").hidden = !view.has.free_path;
  byId("units-setting").hidden = !view.has.units;
  byId("zone-settings").hidden = !view.has["heart-rate"];
  const [shortest] = byId("setting-method-min_segment_s", HTMLInputElement).labels ?? [];
  shortest.textContent = view.has.times ? "Shortest segment, s" : "Shortest, in samples";
  for (const [name, text] of Object.entries(view.searched)) {
    byId(`setting-method-${name}`, HTMLInputElement).placeholder = text;
  }
  byId("setting-athlete-max_heart_rate", HTMLInputElement).placeholder = view.zones.maximum;
  byId("max-source").textContent = view.zones.source;
  byId("maximum").hidden = !view.zones.uses_maximum;
  byId("zones-note").textContent = view.zones.note;
  byId("zone-settings").dataset.scheme = saved.athlete.zones;
}

/** Say whose the zones are, in the menu and on their card. @param {Drawn} entry */
function drawOwner({ ownSettings, athleteId }) {
  const name = athleteOf(athleteId)?.name;
  const isUser = !name || name === FIRST_NAME;
  const [onCard, inMenu] = isUser ? ["your zones", "Your zones"] : [`${name}’s zones`, `${name}’s zones`];
  byId("zones-heading").textContent = `Time in ${ownSettings ? "the saved zones" : onCard}`;
  byId("zones-owner").textContent = ownSettings ? "Zones saved with this analysis" : inMenu;
}

/**
 * Connect the field of a setting to the analysis. Its text is checked by the server, and an empty field is null.
 * @param {(typeof GROUPS)[number]} group
 * @param {string} name
 */
function bindSetting(group, name) {
  const id = `setting-${group}-${name}`;
  bindField(byId(id, HTMLInputElement), {
    name: id,
    stored: (entry) => [Object(entry.document[group])[name] ?? []].flat().join(", "),
    request: (text) => ({ [group]: fieldsFor(name, text) }),
  });
}

/**
 * What to send for a setting's text. `components/answers/typed_zones.py` tells an age from a maximum.
 * @param {string} name
 * @param {string} text
 */
function fieldsFor(name, text) {
  if (name === "zone_limits") return { [name]: text };
  if (!text.trim()) return { [name]: null };
  return { [name === "max_heart_rate" ? "maximum_or_age" : name]: text.trim() };
}

/** Replace every method setting, and any text that is left in their fields. @param {string} method As JSON. */
function usePreset(method) {
  update({ drafts: state.drafts.filter(({ id, request }) => id !== state.currentId || !request.method) });
  change(() => ({ method: JSON.parse(method) }));
}

/** Connect each control of the Settings menu to its setting. */
export function start() {
  for (const group of GROUPS) {
    const prefix = `setting-${group}-`;
    for (const { dataset } of all(`[data-choice^="${prefix}"]`, byId("settings"))) {
      const id = dataset.choice ?? "";
      onChoice(id, (value) => changeSetting(group, id.slice(prefix.length), value));
    }
    for (const { id } of all(`input[id^="${prefix}"]`)) bindSetting(group, id.slice(prefix.length));
  }
  const sport = byId("sport", HTMLSelectElement);
  sport.addEventListener("change", () => change(() => ({ sport: sport.value })));
  onAction("method", usePreset);
  onChoice("theme", (theme) => remember({ theme: theme === "light" || theme === "dark" ? theme : null }));
  watch(
    () => [state.settings.theme],
    () => select("theme", state.settings.theme ?? "system"),
  );
  // The open menu may cover the page's own message.
  watch(
    () => [state.failures],
    () => (byId("settings-error").textContent = state.failures.findLast(({ source }) => !source)?.text ?? ""),
  );

  // After a refusal a choice goes back to what the analysis holds.
  watchCurrent(({ view }) => [view, state.failures.at(-1)], drawChoices);
  watchCurrent(({ view }) => [view], drawApplicable);
  watchCurrent((entry) => [entry.ownSettings, athleteOf(entry.athleteId)?.name], drawOwner);
  watchCurrent(
    (_, point) => [point],
    (_, point) => (byId("method-note").textContent = point.detail),
  );
}
