/* Keeps the controls of `components/panels/settings.py` and the current analysis in step. */
/** @import { Drawn } from "../state/types.js" */
import { onAction, onChoice, onField, optionsOf, select, setField } from "../page/controls.mjs";
import { all, byId, el, fill } from "../page/dom.mjs";
import { watchCurrent } from "../state/current.mjs";
import { change, changeAxis, changeSetting } from "../state/revisions.mjs";
import { state } from "../state/store.mjs";

const GROUPS = /** @type {const} */ (["method", "athlete", "display"]);

/** @type {number | undefined} */
let shownId;

/**
 * Every setting of an analysis, with the id of its control.
 * @param {Drawn} entry
 */
const settingsOf = ({ document: saved }) =>
  GROUPS.flatMap((group) =>
    Object.entries(saved[group]).map(([name, value]) => [`setting-${group}-${name}`, value]),
  );

/** @param {Drawn} entry */
function drawChoices(entry) {
  for (const [id, value] of settingsOf(entry)) select(id, value);
  // Without heart rate, the default falls back to another signal, and `auto` is always one of the others.
  if (entry.view.signal !== "series") select("setting-method-by", entry.view.signal);
  const sports = entry.view.sports_offered.map(([value, title]) => el("option", { value }, title));
  Object.assign(fill(byId("sport"), sports), { value: entry.view.sport, hidden: !sports.length });
}

/** @param {Drawn} entry */
function drawFields(entry) {
  for (const [id, value] of settingsOf(entry)) {
    const input = document.getElementById(id);
    if (input && (input !== document.activeElement || entry.id !== shownId)) {
      setField(id, Array.isArray(value) ? value.join(", ") : value);
    }
  }
  shownId = entry.id;
}

/** Only what has something to act on is offered. @param {Drawn} entry */
function drawOffers({ view, document: saved }) {
  for (const option of optionsOf("setting-method-by")) {
    const signal = option.dataset.value ?? "";
    option.hidden = !view.has[signal];
    if (signal === "pace") option.textContent = view.panels.find(({ key }) => key === "pace")?.title ?? "";
  }
  const offered = {
    "method-by": view.has.effort,
    "display-axis": view.has.distance,
    "display-speed": view.has.pace_units,
    "display-units": view.has.units,
  };
  for (const [name, has] of Object.entries(offered)) {
    const [choice] = all(`[data-choice="setting-${name}"]`);
    /** @type {HTMLElement} */ (choice.closest(".field") ?? choice).hidden = !has;
  }
  for (const [name, text] of Object.entries(view.searched)) {
    byId(`setting-method-${name}`, HTMLInputElement).placeholder = text;
  }
  byId("setting-athlete-max_heart_rate", HTMLInputElement).placeholder = view.zones.maximum;
  byId("max-source").textContent = view.zones.source;
  byId("max-warning").textContent = view.zones.above;
  byId("maximum").hidden = !view.zones.uses_maximum;
  byId("zones-note").textContent = view.zones.note;
  byId("zone-settings").dataset.scheme = saved.athlete.zones;
}

/** @param {string} name @param {unknown} value What a control holds, which the server checks. */
function asSetting(name, value) {
  if (name !== "zone_limits") return value === "" ? null : (value ?? null);
  const limits = String(value ?? "").split(/[\s,;/–-]+/);
  return limits.filter(Boolean).map((limit) => Number(limit) || limit);
}

export function start() {
  for (const group of GROUPS) {
    const prefix = `setting-${group}-`;
    for (const control of all(`[data-choice^="${prefix}"], input[id^="${prefix}"]`)) {
      const id = control.dataset.choice ?? control.id;
      const name = id.slice(prefix.length);
      (control.id ? onField : onChoice)(id, (value) => changeSetting(group, name, asSetting(name, value)));
    }
  }
  onChoice("setting-display-axis", (axis) => changeAxis(axis === "time" ? "time" : "distance"));
  const sport = byId("sport", HTMLSelectElement);
  sport.addEventListener("change", () => change(() => ({ sport: sport.value })));
  onAction("method", (method) => change(() => ({ method: JSON.parse(method) })));

  // After a refusal a choice goes back, while a field keeps what was typed, to be corrected.
  watchCurrent(({ view }) => [view, state.failures.at(-1)], drawChoices);
  watchCurrent(({ view }) => [view], drawFields);
  watchCurrent(({ view }) => [view], drawOffers);
  watchCurrent(
    (_, point) => [point],
    (_, point) => (byId("method-note").textContent = point.detail),
  );
}
