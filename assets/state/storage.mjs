export { tell } from "./notices.mjs";
export { remember, restoreSettings } from "./settings.mjs";
