/* The drop zone, the demos and the list of open activities. */
(() => {
  const root = document.documentElement;

  /** dcc.Upload drops an oversized file or a folder without a word, so they are caught on their way to it. */
  function screen(files, folders = []) {
    Message.clear();
    const limit = Number(byId("source").dataset.maxBytes);
    for (const { name, size } of [...files].filter((file) => file.size > limit)) {
      const error = `This file is ${(size / 2 ** 20).toFixed(1)} MB, and the limit is ${limit / 2 ** 20} MB.`;
      Message.refusal({ name }, { error: `${error} Export the activity as FIT, or put it in a ZIP.` });
    }
    for (const { name } of folders) {
      Message.refusal({ name }, { error: "This is a folder. Drop the files in it instead." });
    }
  }

  const inZone = (event) => event.target.closest?.("#upload");
  document.addEventListener("change", (event) => inZone(event) && screen(event.target.files), true);
  document.addEventListener(
    "drop",
    (event) => {
      root.classList.remove("dragging");
      if (!inZone(event)) return;
      const { files, items } = event.dataTransfer;
      screen(
        files,
        [...items].map((item) => item.webkitGetAsEntry()).filter((entry) => entry?.isDirectory),
      );
    },
    true,
  );

  // While a file is over the window, the drop zone covers it.
  document.addEventListener(
    "dragenter",
    ({ dataTransfer }) =>
      root.classList.toggle("dragging", dataTransfer.types.includes("Files") && !Pages.isLesson()),
    true,
  );
  document.addEventListener("dragleave", (event) => inZone(event) && root.classList.remove("dragging"), true);
  document.addEventListener("pointermove", () => root.classList.remove("dragging"));

  Bus.expose("upload", {
    received(contents, names) {
      if (!contents) return;
      contents.forEach((each, index) => Workspace.open({ name: names[index], contents: each, choices: {} }));
      // Or the same file, dropped again, would do nothing.
      Bus.setProps("upload", { contents: null });
    },
  });

  // dcc.Upload arrives after the rest of the page, with an input that has no label.
  Bus.on("ready", () => {
    const label = () => byId("source").querySelector("input")?.setAttribute("aria-label", "Activity files");
    new MutationObserver(label).observe(byId("source"), { childList: true, subtree: true });
    label();
  });

  Bus.on("list", () => {
    const { current, entries } = Workspace;
    for (const button of document.querySelectorAll("[data-action=demo]")) {
      button.setAttribute("aria-pressed", button.dataset.value === current.demo);
    }
    const item = ({ id, ownSettings, document: saved }) => {
      const name = `${ownSettings ? "Saved: " : ""}${saved.activity.name}`;
      return el(
        "li",
        {},
        actionButton(name, "switch", id, { "aria-pressed": String(id === current.id), title: name }),
        actionButton("×", "close", id, { class: "close", "aria-label": `Close ${name}` }),
      );
    };
    const items = entries.filter(({ demo }) => !demo).map(item);
    const list = fill(byId("activities"), items);
    list.scrollTop = list.querySelector("[aria-pressed=true]")?.parentElement.offsetTop ?? 0;
  });

  const entry = (id) => Workspace.entries.find((each) => each.id === Number(id));
  const afresh = (run) => (value) => {
    Message.clear();
    run(value);
  };
  Controls.action("demo", afresh(Workspace.openDemo));
  Controls.action(
    "switch",
    afresh((id) => Workspace.switchTo(entry(id))),
  );
  Controls.action("close", (id) => {
    const closing = entry(id);
    if (!closing.document.notes.length || confirm("Close this activity and lose its notes?"))
      Workspace.close(closing);
  });
})();
