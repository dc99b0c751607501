/* The current activity beside another. */
(() => {
  let wanted = null;

  /** The other open activities, newest first, then the demos. A value is an entry's id or a demo's key. */
  function candidates() {
    const { current, entries } = Workspace;
    const own = entries.filter((entry) => entry !== current && !entry.demo).reverse();
    const demos = [...document.querySelectorAll("[data-action=demo]")].filter(
      ({ dataset }) => dataset.value !== current.demo,
    );
    return [
      ...own.map((entry) => ({
        value: String(entry.id),
        title: entry.document.activity.name,
        source: entry,
      })),
      ...demos.map(({ dataset: { value }, title }) => ({
        value,
        title: `${title} (simulated)`,
        source: value,
      })),
    ];
  }

  function show(id, { view, document }, onChoose) {
    Pane.get(id).show({ title: view.name, view, count: document.chosen, frame: view.timeline, onChoose });
  }

  async function draw() {
    const offered = candidates();
    const partner = offered.find(({ value }) => value === wanted) ?? offered[0];
    fill(
      byId("partner"),
      offered.map(({ value, title }) => el("option", { value }, title)),
    ).value = partner.value;
    show("pair-left", Workspace.current, Workspace.choose);
    const other = await Workspace.prepare(partner.source);
    const showOther = () => show("pair-right", other, choose);
    const choose = (count) => {
      other.document.chosen = count;
      showOther();
    };
    if (other) showOther();
  }

  Tools.add("pair", draw);
  Bus.on("ready", () =>
    byId("partner").addEventListener("change", ({ target }) => {
      wanted = target.value;
      draw();
    }),
  );
})();
