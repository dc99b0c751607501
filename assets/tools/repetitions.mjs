/* Replaced by the table of segments. */
export function start() {}
