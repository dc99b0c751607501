/* A name and a note for a segment. */
(() => {
  const picked = () => Workspace.segments()[byId("note-segment").selectedIndex];
  const typed = () => ({ name: byId("note-name").value, text: byId("note-text").value });
  const drafts = new Map();
  let editing = null;

  /** What is typed and not yet saved waits with its stretch. */
  function showForm() {
    const { start, end, name, note } = picked();
    const stretch = `${Workspace.current.id} ${start} ${end}`;
    const subject = JSON.stringify([stretch, name, note]);
    if (subject === editing?.subject) return;
    editing = { subject, stretch, start };
    const draft = drafts.get(stretch) ?? { name, text: note };
    byId("note-name").value = draft.name;
    byId("note-text").value = draft.text;
  }

  function noteItem({ name, text, span }, index) {
    return el(
      "li",
      {},
      el("div", {}, el("strong", {}, name), el("span", { class: "hint" }, span), el("p", {}, text)),
      actionButton("Remove", "remove-note", index, {
        class: "quiet",
        "aria-label": `Remove the note on ${span}`,
      }),
    );
  }

  Tools.add("notes", () => {
    const { view } = Workspace.current;
    const segments = Workspace.segments();
    const title = ({ number, name, role, zone, cells }) =>
      [`${number}. from ${cells[0]}`, name || role || view.zones.names[zone]].filter(Boolean).join(", ");
    const select = fill(
      byId("note-segment"),
      segments.map((segment) => el("option", {}, title(segment))),
    );
    select.selectedIndex = Math.max(
      0,
      segments.findIndex(({ end }) => end > editing?.start),
    );
    showForm();
    const none = el("li", { class: "hint" }, "No notes yet. A note stays with its stretch of the activity.");
    fill(byId("note-list"), view.notes.length ? view.notes.map(noteItem) : none);
  });

  Bus.on("ready", () => {
    byId("note-segment").addEventListener("change", showForm);
    for (const id of ["note-name", "note-text"]) {
      byId(id).addEventListener("input", () => drafts.set(editing.stretch, typed()));
    }
    byId("note-name").addEventListener("keydown", ({ key }) => key === "Enter" && save());
  });

  function save() {
    const { start, end } = picked();
    const note = { start, end, ...typed() };
    drafts.delete(editing.stretch);
    Workspace.change(() => ({ note }));
  }

  Controls.action("save-note", save);
  Controls.action("remove-note", (index) => {
    const { start, end } = Workspace.current.view.notes[index];
    Workspace.change(() => ({ note: { start, end } }));
  });
})();
