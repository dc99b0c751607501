/* The drop zone. */
import { around, byId } from "../page/dom.mjs";
import { open } from "../state/activities.mjs";
import { expose, setProps } from "../state/dash.mjs";
import { clearFailures, fail } from "../state/failures.mjs";
import { state } from "../state/store.mjs";

/**
 * dcc.Upload drops an oversized file or a folder without a word, so they are caught on their way to it.
 * @param {Iterable<File>} files
 * @param {(FileSystemEntry | null)[]} entries
 */
function screen(files, entries = []) {
  clearFailures();
  const limit = Number(byId("source").dataset.maxBytes);
  for (const { name, size } of [...files].filter((file) => file.size > limit)) {
    const error = `This file is ${(size / 2 ** 20).toFixed(1)} MB, and the limit is ${limit / 2 ** 20} MB.`;
    fail(`${error} Export the activity as FIT, or put it in a ZIP.`, { name });
  }
  for (const entry of entries) {
    if (entry?.isDirectory) fail("This is a folder. Drop the files in it instead.", { name: entry.name });
  }
}

/** While a file is over the window, the drop zone covers it. @param {boolean} dragging */
const cover = (dragging) => document.documentElement.classList.toggle("dragging", dragging);

export function start() {
  const inZone = (/** @type {Event} */ event) => around(event, "#upload");
  /** @type {typeof document.addEventListener} */
  const ahead = (/** @type {string} */ type, /** @type {any} */ listener) =>
    document.addEventListener(type, listener, true);

  ahead(
    "change",
    (event) => inZone(event) && screen(/** @type {HTMLInputElement} */ (event.target).files ?? []),
  );
  ahead("drop", (event) => {
    cover(false);
    if (!inZone(event) || !event.dataTransfer) return;
    const { files, items } = event.dataTransfer;
    screen(
      files,
      [...items].map((item) => item.webkitGetAsEntry()),
    );
  });
  ahead("dragenter", ({ dataTransfer }) =>
    cover(state.page === "analysis" && !!dataTransfer?.types.includes("Files")),
  );
  ahead("dragleave", (event) => inZone(event) && cover(false));
  ahead("pointermove", () => cover(false));

  expose("upload", {
    /** @param {string[] | null} contents @param {string[]} names */
    received(contents, names) {
      if (!contents) return;
      contents.forEach((each, index) => open({ name: names[index], contents: each, choices: {} }));
      // Or the same file, dropped again, would do nothing.
      setProps("upload", { contents: null });
    },
  });

  // dcc.Upload arrives after the rest of the page, with an input that has no label.
  const label = () => byId("source").querySelector("input")?.setAttribute("aria-label", "Activity files");
  new MutationObserver(label).observe(byId("source"), { childList: true, subtree: true });
  label();
}
