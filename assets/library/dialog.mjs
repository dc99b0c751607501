/* The library's dialog, built when it is first opened. */
import { onAction } from "../page/controls.mjs";
import { actionButton, byId, el, fill } from "../page/dom.mjs";
import { noticeElements, progressElement } from "../page/notices.mjs";
import { state, watch } from "../state/store.mjs";
import { athletesElement } from "./athletes.mjs";
import { listElement } from "./list.mjs";
import { forgetEverything, list } from "./manage.mjs";
import { counted } from "./progress.mjs";
import { heldKeys } from "./shelf.mjs";

const SERVER = "The server analyses each file and keeps nothing.";
const FORGET =
  "Forget all activities, notes, corrections, athletes and settings in this browser? Only a backup can bring them back.";

function whereWords() {
  if (!state.keeping.keep)
    return `Not kept on this device. The browser holds the open activities for this tab, and may restore them with it. ${SERVER}`;
  const held = heldKeys().length;
  const but = held ? ` ${counted(held)} could not be kept, and will go with this tab.` : "";
  return `Kept in this browser, on this device, where anyone who uses it can open them.${but} ${SERVER}`;
}

/**
 * A button that asks for files.
 * @param {string} label
 * @param {import("../page/dom.mjs").Attributes} attributes
 * @param {(files: File[]) => unknown} use
 */
function picker(label, attributes, use) {
  const input = el("input", { type: "file", hidden: true, ...attributes });
  input.addEventListener("change", () => {
    use([...(input.files ?? [])]);
    input.value = "";
  });
  const button = Object.assign(el("button", { type: "button" }, label), { onclick: () => input.click() });
  return [button, input];
}

async function download() {
  const file = await (await import("./backup.mjs")).backUp();
  if (!file) return;
  const link = el("a", { href: URL.createObjectURL(file), download: file.name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function build() {
  const [where, notices] = [el("div", { class: "where" }), el("div", { class: "notices" })];
  const [progress, drawProgress] = progressElement();
  const limits = JSON.parse(byId("source").dataset.limits ?? "");
  const dialog = el("dialog", { id: "library", class: "library", "aria-labelledby": "library-title" });
  dialog.append(
    el(
      "div",
      { class: "row spread" },
      el("h2", { id: "library-title" }, "Library"),
      actionButton("×", "close-library", "", { class: "quiet close", "aria-label": "Close the library" }),
    ),
    where,
    progress,
    notices,
    ...listElement(dialog),
    athletesElement(),
    el(
      "div",
      { class: "row" },
      picker("Add a folder", { webkitdirectory: true, id: "folder" }, async (files) =>
        (await import("./adding.mjs")).receive(files, [], limits, false),
      ),
      actionButton("Back up", "back-up"),
      picker(
        "Restore",
        { id: "backup" },
        async ([file]) => file && (await import("./backup.mjs")).restore(file),
      ),
      actionButton("Forget everything", "forget", "", { class: "danger" }),
    ),
  );
  // The page's keys would work the elbow behind it.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  watch(
    () => [state.keeping.keep, whereWords()],
    () =>
      fill(
        where,
        el("p", { class: "hint" }, whereWords()),
        !state.keeping.keep && actionButton("Keep on this device", "keep", "", { class: "primary" }),
      ),
  );
  watch(
    () => [state.notices, state.failures],
    () => {
      const faults = state.failures.map(({ text, source }) =>
        [source?.name, text].filter(Boolean).join(": "),
      );
      fill(
        notices,
        noticeElements(),
        faults.map((text) => el("p", { class: "notice error" }, text)),
      );
    },
  );
  watch(
    () => [state.adding],
    () => (progress.hidden = !state.adding) || drawProgress(),
  );
  onAction("close-library", () => dialog.close());
  onAction("back-up", download);
  onAction("forget", () => confirm(FORGET) && forgetEverything());
  return document.body.appendChild(dialog);
}

/** @type {HTMLDialogElement | undefined} */
let dialog;

export async function show() {
  await list();
  dialog ??= build();
  if (!dialog.open) dialog.showModal();
}
