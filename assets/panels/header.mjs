/* The bar across the top: the two pages, the theme, presentation mode, and word of work under way. */
import { onAction } from "../page/controls.mjs";
import { byId } from "../page/dom.mjs";
import { onKey } from "../page/keys.mjs";
import { isDark, present, toggleTheme } from "../state/look.mjs";
import { state, update, watch } from "../state/store.mjs";

/** This needs no layout, and so the page never flashes in the wrong theme. */
export function followTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const follow = () => update({ systemIsDark: system.matches });
  system.addEventListener("change", follow);
  follow();
  watch(
    () => [isDark()],
    () => (document.documentElement.dataset.theme = isDark() ? "dark" : "light"),
  );
}

function drawLook() {
  byId("theme").textContent = isDark() ? "Light" : "Dark";
  byId("present").textContent = state.presenting ? "Leave (Esc)" : "Present";
  if (document.documentElement.classList.toggle("presenting", state.presenting)) scrollTo(0, 0);
}

function drawPage() {
  for (const page of ["analysis", "lesson"]) {
    byId(`${page}-page`).hidden = page !== state.page;
    if (page === state.page) byId(`to-${page}`).setAttribute("aria-current", "page");
    else byId(`to-${page}`).removeAttribute("aria-current");
  }
}

/** The buttons for the theme and presentation mode, which an exported page has too. */
export function startLook() {
  watch(() => [isDark(), state.presenting], drawLook);
  onAction("theme", toggleTheme);
  onAction("present", () => present(!state.presenting));
  onKey(({ key }) => key === "Escape" && state.presenting && present(false));
}

export function start() {
  startLook();
  watch(() => [state.page], drawPage);
  watch(
    () => [state.busy[0]],
    () => (byId("busy").textContent = state.busy[0] ?? ""),
  );
}
