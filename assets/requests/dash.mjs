/* All that the scripts need of Dash. */

/**
 * Offer functions to the `ClientsideFunction(namespace, name)` callbacks declared in Python.
 * @param {string} namespace
 * @param {Record<string, Function>} functions
 */
export function expose(namespace, functions) {
  globalThis.dash_clientside ??= /** @type {typeof dash_clientside} */ ({});
  dash_clientside[namespace] = functions;
}

/** Set properties of a Dash component. @param {string} id @param {object} properties */
export const setProps = (id, properties) => dash_clientside.set_props(id, properties);
