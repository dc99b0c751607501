/* The drop zone and the menu beside it. A file can be dropped anywhere on either page. */
import { receive } from "../library/receiving.mjs";
import { onAction } from "../page/controls.mjs";
import { byId, el } from "../page/dom.mjs";
import { state, watch } from "../state/store.mjs";

/** The rules for dropped files, which the server has written into the layout. */
const limits = () => JSON.parse(byId("source").dataset.limits ?? "");

/** The number of open activities that are not demos. */
const openFiles = () => state.entries.filter(({ demo }) => !demo).length;

/** Label the menu with the number of open files, and say what npcp is for until the user has any. */
function draw() {
  byId("open-label").textContent = openFiles() ? `${openFiles()} open` : "Demos";
  byId("open-menu").classList.toggle("has-files", openFiles() > 0);
  byId("purpose").hidden = openFiles() > 0 || state.keeping.keep === true;
}

/** Start taking files from the file chooser, and from drops anywhere on the page. */
export function start() {
  watch(() => [openFiles(), state.keeping.keep], draw);
  // On a phone the top bar has no room for this link.
  onAction("lesson", () => byId("to-lesson").click());
  const input = el("input", { type: "file", multiple: true, hidden: true, "aria-label": "Activity files" });
  byId("upload").append(input);
  byId("upload")
    .querySelector("button")
    ?.addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    receive([...(input.files ?? [])], [], limits());
    // Otherwise choosing the same file again would fire no event.
    input.value = "";
  });

  const cover = el("div", { class: "drop-cover", hidden: true }, el("strong", {}, "Drop to open"));
  document.body.append(cover);
  for (const type of /** @type {const} */ (["dragenter", "dragover"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      cover.hidden = false;
    });
  }
  cover.addEventListener("dragleave", () => (cover.hidden = true));
  document.addEventListener("pointermove", () => (cover.hidden ||= true));
  document.addEventListener("drop", (event) => {
    cover.hidden = true;
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    const items = [...event.dataTransfer.items].filter(({ kind }) => kind === "file");
    const folders = items.map((item) => item.webkitGetAsEntry()).map((entry) => entry?.isDirectory && entry);
    receive(
      items.flatMap((item, index) => (folders[index] ? [] : (item.getAsFile() ?? []))),
      /** @type {FileSystemDirectoryEntry[]} */ (folders.filter(Boolean)),
      limits(),
    );
  });
}
