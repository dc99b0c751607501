/* What the browser keeps. Settings last; activities are health data and go when the tab closes.

   Every record is `{version, ...}`. The formats are listed in docs/architecture.md. */
const Stored = (() => {
  const VERSION = 1;

  // Even naming a storage throws where the browser has it switched off.
  function read(storage, key) {
    try {
      const record = JSON.parse(window[storage].getItem(`npcp.${key}`));
      return record?.version === VERSION ? record : null;
    } catch {
      return null;
    }
  }

  /** Says whether there was room. A record of null is removed. */
  function write(storage, key, record) {
    try {
      window[storage].removeItem(`npcp.${key}`);
      if (record) window[storage].setItem(`npcp.${key}`, JSON.stringify({ ...record, version: VERSION }));
      return true;
    } catch {
      return false;
    }
  }

  const { athlete = {}, display = {}, theme = null } = read("localStorage", "settings") ?? {};
  const settings = { athlete, display, theme };

  return {
    settings,
    remember: (changes) => write("localStorage", "settings", Object.assign(settings, changes)),
    readWork: () => read("sessionStorage", "work"),
    writeWork: (work) => write("sessionStorage", "work", work),
    readDocument: (id) => read("sessionStorage", `analysis.${id}`)?.document,
    writeDocument: (id, document) => write("sessionStorage", `analysis.${id}`, document && { document }),
  };
})();
