/* Which page is shown, and how. */
import { state, update } from "./store.mjs";

/** Whether the theme is dark, by the user's setting or else the system's. */
export const isDark = () => (state.settings.theme ?? (state.systemIsDark ? "dark" : "light")) === "dark";

/** Enter or leave presentation mode. @param {boolean} presenting */
export const present = (presenting) => update({ presenting });

/** Show the page that an address names. @param {string} path */
export const visit = (path) =>
  update({ page: /\/how-it-works\/?$/.test(path) ? "lesson" : "analysis", failures: [] });

/** Show the tab with this key below the timeline. @param {string} tab */
export const openTab = (tab) => update({ tab });

/** Show a step of "How it works". @param {string} step */
export const openStep = (step) => update({ step, failures: [] });
