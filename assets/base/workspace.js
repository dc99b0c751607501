/* The open activities. Each entry holds a `document`, which is the saved format and all that the server
   needs, and the `view` that the server drew from it. Its `searches`, latest first, say what was chosen and
   pinned under each method, so that a look at another method loses nothing. */
const Workspace = (() => {
  const FIRST_DEMO = "hilly";
  const entries = [];
  let current = null;
  let queue = Promise.resolve();

  /** Jobs run in turn, so that each starts from the document that the last one left. */
  const inTurn = (job) => (queue = queue.then(job).catch(console.error));

  function storeWork() {
    const listed = entries.map(({ id, demo, ownSettings, document: { chosen, pinned } }) => ({
      id,
      demo,
      ownSettings,
      chosen,
      pinned,
    }));
    Stored.writeWork({ current: current?.id, entries: listed });
  }

  function accept(entry, reply) {
    entry.document = reply.document;
    entry.view = View.prepare(reply.view);
    entry.stored = Stored.writeDocument(entry.id, entry.document);
  }

  function show(entry) {
    current = entry;
    storeWork();
    Bus.emit("entry");
    Bus.emit("list");
  }

  /** Have the server draw an entry again. Says whether it agreed to the changes. */
  async function revise(entry, { settings, method, note }) {
    const request = { document: entry.document, ...settings, method, note };
    const reply = await Server.ask("revise", request, method ? "Searching" : "Drawing");
    if (reply.error) {
      Message.error(reply.error);
      return false;
    }
    // The elbow stays clickable while the request is out, so the choice is read only now.
    const { method: left, chosen, pinned } = entry.document;
    entry.searches = [{ method: left, chosen, pinned }, ...entry.searches];
    const earlier = entry.searches.find((search) => same(search.method, reply.document.method));
    if (earlier) Object.assign(reply.document, earlier);
    accept(entry, reply);
    return true;
  }

  /** Bring an entry up to the remembered settings, unless it came from a saved file with its own. */
  async function refresh(entry) {
    const { athlete, display } = entry.document;
    const wanted = entry.ownSettings
      ? { athlete, display }
      : {
          athlete: { ...athlete, ...Stored.settings.athlete },
          display: { ...display, ...Stored.settings.display },
        };
    return (entry.view && same(wanted, { athlete, display })) || revise(entry, { settings: wanted });
  }

  /** `source` is `{demo}` or `{name, contents, choices}`. Gives the new entry, or else null. */
  async function load(source, replaced) {
    const { athlete, display } = Stored.settings;
    // Effort suits any activity, whereas a penalty or a channel belongs to the one it was set for.
    const method = current?.document.method.by === "effort" && !source.demo ? { by: "effort" } : {};
    const doing = source.demo ? "Opening" : `Reading ${source.name}`;
    const reply = await Server.ask("open", { ...source, method, athlete, display }, doing);
    if (reply.error) {
      Message.refusal(source, reply);
      return null;
    }
    // A file that is open already keeps its notes and its choice.
    const isTwin = ({ demo, ownSettings, document }) =>
      !demo && !ownSettings && same(document.activity, reply.document.activity);
    const twin = replaced || reply.own_settings ? null : entries.find(isTwin);
    const entry = twin ??
      replaced ?? { id: Math.max(0, ...entries.map(({ id }) => id)) + 1, demo: source.demo };
    const questions = reply.questions ?? [];
    Object.assign(entry, {
      ownSettings: reply.own_settings,
      questions,
      source: questions.length ? source : null,
    });
    if (twin) return ready(twin);
    entry.searches = [];
    accept(entry, reply);
    if (!replaced) entries.push(entry);
    storeWork();
    return entry;
  }

  async function ready(entry) {
    return entry && (await refresh(entry)) ? entry : null;
  }

  const demo = (key) => {
    const entry = entries.find((each) => each.demo === key);
    return entry ? ready(entry) : load({ demo: key });
  };

  const showing = (find) =>
    inTurn(async () => {
      const entry = await find();
      if (entry) show(entry);
    });

  /** The page is never empty, even if what the browser kept is of no use. */
  async function fallBack(entry) {
    const found = (await ready(entry)) ?? (await demo(FIRST_DEMO));
    if (found) return found;
    Object.assign(Stored.settings, { athlete: {}, display: {} });
    return load({ demo: FIRST_DEMO });
  }

  Bus.on("ready", () =>
    showing(() => {
      const work = Stored.readWork();
      for (const { chosen, pinned, ...entry } of Array.isArray(work?.entries) ? work.entries : []) {
        const document = Stored.readDocument(entry.id);
        if (!document?.activity) continue;
        entries.push({
          ...entry,
          document: { ...document, chosen, pinned },
          questions: [],
          searches: [],
          stored: true,
        });
      }
      return fallBack(entries.find(({ id }) => id === work.current));
    }),
  );

  function mark(changes) {
    Object.assign(current.document, changes);
    storeWork();
    Bus.emit("choice");
  }

  const point = () => View.point(current.view, current.document.chosen);

  return {
    entries,
    get current() {
      return current;
    },
    point,
    segments: () => View.segments(current.view, point()),
    choose: (count) => mark({ chosen: count }),
    pin: (count) => mark({ pinned: count }),
    step(direction) {
      const next = current && View.neighbour(current.view, point(), direction);
      if (next) mark({ chosen: next.count });
    },
    open: (source, replaced) => showing(() => load(source, replaced)),
    openDemo: (key) => showing(() => demo(key)),
    switchTo: (entry) => showing(() => ready(entry)),
    /** An entry, or a demo by its key, made ready to draw without becoming current. */
    prepare: (wanted) => inTurn(() => (typeof wanted === "string" ? demo(wanted) : ready(wanted))),
    close: (entry) =>
      showing(() => {
        if (!entries.includes(entry)) return null;
        entries.splice(entries.indexOf(entry), 1);
        Stored.writeDocument(entry.id, null);
        return entry === current ? fallBack(entries.findLast((each) => !each.demo)) : current;
      }),
    /** `changes(document)` gives `{settings, method, note}`, or null for none. Resolves to false if refused. */
    change: (changes) =>
      inTurn(async () => {
        const wanted = current && changes(current.document);
        Message.clear();
        if (!wanted) return true;
        if (!(await revise(current, wanted))) return false;
        const { athlete, display } = wanted.settings ?? {};
        if (display) Stored.remember({ display });
        // A saved file may be another athlete's.
        if (athlete && !current.ownSettings) Stored.remember({ athlete });
        show(current);
        return true;
      }),
  };
})();
