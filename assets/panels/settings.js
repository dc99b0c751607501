/* Keeps the controls of `components/settings.py` and the current analysis in step. */
const Settings = (() => {
  const GROUPS = ["method", "athlete", "display"];
  const asText = (value) => (Array.isArray(value) ? value.join(", ") : value);
  // What each field holds, so that Dash's echo of our own writing is not taken for the user's.
  const written = {};
  let shownId = null;

  function change(changes) {
    return Workspace.change(changes).then((agreed) => agreed || show({ fields: false }));
  }

  /** Each signal and model has its own scale of cost, and so keeps its own penalties. */
  function withOwnPenalties(wanted) {
    const { searches } = Workspace.current;
    const last = searches.find(({ method }) => method.by === wanted.by && method.model === wanted.model);
    const { min_penalty = null, max_penalty = null } = last?.method ?? {};
    return { ...wanted, min_penalty, max_penalty };
  }

  function set(group, name, value) {
    return change((document) => {
      if (same(document[group][name], value)) return null;
      const values = { ...document[group], [name]: value };
      if (group !== "method") return { settings: { [group]: values } };
      return { method: name === "by" || name === "model" ? withOwnPenalties(values) : values };
    });
  }

  /** After a refusal the fields keep what was typed, to be corrected. */
  function show({ fields }) {
    const { id: entryId, document: saved, view } = Workspace.current;
    for (const group of GROUPS) {
      for (const [name, value] of Object.entries(saved[group])) {
        const id = `setting-${group}-${name}`;
        const input = byId(id);
        if (!input) Controls.select(id, value);
        else if (fields && (input !== document.activeElement || entryId !== shownId))
          write(id, asText(value));
      }
    }
    shownId = entryId;
    // Without heart rate, the default falls back to another signal.
    if (view.signal !== "series") Controls.select("setting-method-by", view.signal);
    for (const signal of ["heart-rate", "pace", "power", "effort"]) {
      Controls.option("setting-method-by", signal).hidden = !view.has[signal];
    }
    const speed = view.panels.find(({ key }) => key === "pace");
    if (speed) Controls.option("setting-method-by", "pace").textContent = speed.title;
    const offered = {
      "method-by": view.has.effort,
      "display-axis": view.has.distance,
      "display-speed": view.has.pace_units,
      "display-units": view.has.units,
    };
    for (const [name, has] of Object.entries(offered)) {
      const choice = document.querySelector(`[data-choice="setting-${name}"]`);
      (choice.closest(".field") ?? choice).hidden = !has;
    }
    for (const [name, text] of Object.entries(view.searched))
      byId(`setting-method-${name}`).placeholder = text;
    byId("setting-athlete-max_heart_rate").placeholder = view.zones.maximum;
    byId("max-source").textContent = view.zones.source;
    byId("max-source").parentElement.hidden = !view.zones.uses_maximum;
    byId("zones-note").textContent = view.zones.note;
    byId("zone-settings").dataset.scheme = saved.athlete.zones;
  }

  function write(id, value) {
    if (same(written[id] ?? "", value ?? "")) return;
    written[id] = value;
    Bus.setProps(id, { value: value ?? "" });
  }

  Bus.on("entry", () => show({ fields: true }));

  Bus.on("choose", (id, value) => {
    const [kind, group, name] = id.split("-");
    if (kind === "setting") set(group, name, name === "laps" ? value === "true" : value);
  });

  Bus.expose("settings", {
    changed() {
      for (const { prop_id: property, value } of window.dash_clientside.callback_context.triggered) {
        const id = property.split(".")[0];
        const [, group, name] = id.split("-");
        if (same(written[id] ?? "", value ?? "")) continue;
        written[id] = value;
        const limits = () =>
          (value ?? "")
            .split(/[\s,;/–-]+/)
            .filter(Boolean)
            .map((limit) => Number(limit) || limit);
        set(group, name, name === "zone_limits" ? limits() : value === "" ? null : (value ?? null));
      }
    },
  });

  Controls.action("method", (method) => change(() => ({ method: JSON.parse(method) })));

  return { set };
})();
