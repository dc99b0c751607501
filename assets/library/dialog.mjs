/* The library's dialog, built when it is first opened. */
import { onAction } from "../page/controls.mjs";
import { actionButton, byId, el, fill } from "../page/dom.mjs";
import { noticeElements, progressElement } from "../page/notices.mjs";
import { MAY_BE_DELETED } from "../saving/consent.mjs";
import { state, watch } from "../state/store.mjs";
import { receive } from "./adding.mjs";
import { athletesElement } from "./athletes.mjs";
import { backUp, restore } from "./backup.mjs";
import { listElement } from "./list.mjs";
import { forgetEverything, list } from "./manage.mjs";
import { counted } from "./progress.mjs";

const SERVER = "The server analyses each file and keeps nothing.";
const FORGET =
  "Forget all activities, notes, corrections, athletes and settings in this browser? Only a backup can bring them back.";

/** Whether the browser has promised not to delete what it keeps. */
let isPersistent = false;

/** Where the activities are, and how safe they are there. */
function whereWords() {
  const { keep, unsaved, backedUpAt } = state.keeping;
  const day = backedUpAt && new Date(backedUpAt).toLocaleDateString("en-GB", { dateStyle: "long" });
  const sentences = [
    keep
      ? "Kept in this browser, on this device, where anyone who uses it can open them."
      : "Not kept on this device. The browser remembers the open activities for this tab, and may restore them with it.",
    unsaved.length > 0 &&
      `${counted(unsaved.length)} could not be saved yet, and would be lost if you close this tab.`,
    SERVER,
    keep && !isPersistent && !state.notices.some((text) => text.startsWith(MAY_BE_DELETED)) && MAY_BE_DELETED,
    day ? `Last backup: ${day}.` : keep && "No backup has been made.",
  ];
  return sentences.filter(Boolean).join(" ");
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

/** Make a backup, and have the browser save it. */
async function download() {
  const file = await backUp();
  if (!file) return;
  const link = el("a", { href: URL.createObjectURL(file), download: file.name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Build the dialog, and add it to the page. */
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
      picker("Add a folder", { webkitdirectory: true, id: "folder" }, (files) =>
        receive(files, [], limits, false),
      ),
      actionButton("Back up", "back-up"),
      picker("Restore", { id: "backup" }, ([file]) => file && restore(file)),
      actionButton("Forget everything", "forget", "", { class: "danger" }),
    ),
  );
  // The page's keys would work the elbow behind it.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  watch(
    () => [state.keeping, state.notices, isPersistent],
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

/** Read the library's listings and open its dialog, which is built the first time. */
export async function show() {
  [isPersistent] = await Promise.all([navigator.storage?.persisted?.().catch(() => false), list()]);
  dialog ??= build();
  if (!dialog.open) dialog.showModal();
}
