/* Which page is shown, and how. */
import { state, update } from "./store.mjs";

export const isDark = () => (state.settings.theme ?? (state.systemIsDark ? "dark" : "light")) === "dark";

/** @param {boolean} presenting */
export const present = (presenting) => update({ presenting });

/** @param {string} path */
export const visit = (path) =>
  update({ page: /\/how-it-works\/?$/.test(path) ? "lesson" : "analysis", failures: [] });

/** @param {string} tab */
export const openTab = (tab) => update({ tab });

/** @param {string} step */
export const openStep = (step) => update({ step, failures: [] });
