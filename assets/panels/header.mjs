/* The bar across the top: the link to the other page, the theme, presentation mode, and the sign of work under way. */
import { onAction } from "../page/controls.mjs";
import { byId } from "../page/dom.mjs";
import { onKey } from "../page/keys.mjs";
import { closeMenus } from "../page/menus.mjs";
import { isDark, present } from "../state/look.mjs";
import { state, update, watch } from "../state/store.mjs";

/** Keep the root element in the right theme. It runs before the layout exists, so the wrong theme never flashes. */
export function followTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  /** Record in the state whether the system prefers a dark theme. */
  const follow = () => update({ systemIsDark: system.matches });
  system.addEventListener("change", follow);
  follow();
  watch(
    () => [isDark()],
    () => (document.documentElement.dataset.theme = isDark() ? "dark" : "light"),
  );
}

/** Apply or remove presentation mode's styles, and label its button. @param {boolean} escapeLeaves */
function drawPresenting(escapeLeaves) {
  const leave = escapeLeaves ? "Leave (Esc)" : "Leave";
  byId("present-button").textContent = state.presenting ? leave : "Present";
  if (!document.documentElement.classList.toggle("presenting", state.presenting)) return;
  closeMenus();
  scrollTo(0, 0);
}

/** Show one of the two pages, and the link to the other. On the analysis page, Present is in Settings. */
function drawPage() {
  for (const page of ["analysis", "lesson"]) {
    byId(`${page}-page`).hidden = page !== state.page;
    byId(`to-${page}`).hidden = page === state.page;
  }
  byId("present-button").hidden = state.page === "analysis" && !state.presenting;
}

/** Start presentation mode's button and key, which an exported page has too. */
export function startLook({ escapeLeaves = true } = {}) {
  watch(
    () => [state.presenting],
    () => drawPresenting(escapeLeaves),
  );
  onAction("present", () => present(!state.presenting));
  if (escapeLeaves) onKey(({ key }) => key === "Escape" && state.presenting && present(false));
}

/** Start the top bar: presentation mode, the link to the other page, and the sign of work under way. */
export function start() {
  startLook();
  watch(() => [state.page, state.presenting], drawPage);
  watch(
    () => [state.busy[0]],
    () => (byId("busy").textContent = state.busy[0] ?? ""),
  );
}
