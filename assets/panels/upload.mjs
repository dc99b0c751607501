/* The drop zone and the menu beside it. A file can be dropped anywhere on either page. */
import { byId, el } from "../page/dom.mjs";
import { open } from "../state/activities.mjs";
import { clearFailures } from "../state/failures.mjs";
import { state, watch } from "../state/store.mjs";

/** More files than this are added to the library, and not each opened. */
const MOST_OPENED = 8;

const limits = () => JSON.parse(byId("source").dataset.limits ?? "");

/**
 * Only plain files are opened here, so that most drops wait for no further script.
 * @param {File[]} files
 * @param {FileSystemDirectoryEntry[]} folders
 */
async function receive(files, folders = []) {
  clearFailures();
  const isPlain = (/** @type {File} */ { name, size }) =>
    !/\.(zip|npcp-backup)$/i.test(name) && size <= limits().file_bytes;
  const opens = files.length <= MOST_OPENED && !folders.length;
  if (opens && files.every(isPlain)) for (const file of files) open({ name: file.name, file });
  else (await import("../library/adding.mjs")).receive(files, folders, limits(), opens);
}

/** The demos and the help stand on the page until the user has files, where there is room, and else in the menu. */
function followOpenFiles() {
  const menu = byId("open-menu", HTMLDetailsElement);
  const wideScreen = matchMedia("(min-width: 901px)");
  const openFiles = () => state.entries.filter(({ demo }) => !demo).length;
  const hasFiles = () => openFiles() > 0 || state.keeping.count > 0;
  function draw() {
    const isInline = wideScreen.matches && !hasFiles();
    if (isInline !== menu.classList.contains("inline")) menu.open = menu.classList.toggle("inline", isInline);
    byId("open-label").textContent = openFiles() ? `${openFiles()} open` : "Demos";
  }
  watch(() => [openFiles(), hasFiles()], draw);
  wideScreen.addEventListener("change", draw);
}

export function start() {
  followOpenFiles();
  const input = el("input", { type: "file", multiple: true, hidden: true, "aria-label": "Activity files" });
  byId("upload").append(input);
  byId("upload")
    .querySelector("button")
    ?.addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    receive([...(input.files ?? [])]);
    // Or the same file, chosen again, would do nothing.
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
    );
  });
}
