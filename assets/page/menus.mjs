/* The behaviour of `menu` in `components/controls.py`: a details element whose content floats over the page. */
import { all, around } from "./dom.mjs";

/** The menus that are open. */
const openMenus = () => /** @type {HTMLDetailsElement[]} */ (all(".menu[open]"));

/**
 * Close a menu. The focus goes to the menu's label, if it was inside the menu.
 * @param {HTMLDetailsElement} menu
 */
function close(menu) {
  if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus({ preventScroll: true });
  menu.open = false;
}

export const closeMenus = () => openMenus().forEach(close);

/** Close a menu on Escape, on a click or focus outside it, and if it says so on a click on one of its buttons. */
export function listenToMenus() {
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, (event) => {
      for (const menu of openMenus()) if (around(event, ".menu") !== menu) menu.open = false;
    });
  }
  document.addEventListener("click", (event) => {
    if (around(event, "[data-closes-on-click] button:not(.close)")) closeMenus();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !openMenus().length) return;
    event.preventDefault();
    closeMenus();
  });
}
