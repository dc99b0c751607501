/* A browser with no DOM, in which each tab runs its own copy of the page's scripts. The tabs share local storage,
   IndexedDB, a server and a clock that moves only when nothing else can. */
import assert from "node:assert/strict";
import process from "node:process";
import { readFileSync } from "node:fs";
import { setImmediate as nextTask } from "node:timers/promises";
import { SourceTextModule } from "node:vm";
import { IDBFactory, IDBObjectStore } from "fake-indexeddb";
import { Server, file } from "./server.mjs";

const ASSETS = new URL("../../assets/", import.meta.url);
const MODULES = [
  ...["athletes", "current", "notices", "queue", "settings", "store", "titles"].map(
    (name) => `state/${name}.mjs`,
  ),
  ...["corrections", "drafts", "fields", "revisions", "server"].map((name) => `requests/${name}.mjs`),
  ...["activities", "consent"].map((name) => `saving/${name}.mjs`),
  ...["manage", "backup", "search"].map((name) => `library/${name}.mjs`),
];
/** `settle` runs the timers that are due within this time, and so not those of a later retry. */
const SETTLE_MS = 1000;
const MOST_TURNS = 2000;

const copyOf = (value) => JSON.parse(JSON.stringify(value));
const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

let latestBrowser;
const { put } = IDBObjectStore.prototype;
IDBObjectStore.prototype.put = function (...given) {
  if (latestBrowser?.isFull) throw new DOMException("", "QuotaExceededError");
  return put.apply(this, given);
};

/** A Web Storage over a plain object of strings. */
function storageOver(items, mayWrite) {
  const methods = {
    getItem: (key) => items[key] ?? null,
    setItem: (key, text) => mayWrite(key, text) && (items[key] = text),
    removeItem: (key) => key in items && mayWrite(key) && delete items[key],
  };
  return new Proxy(items, { get: (_, name) => methods[name] });
}

export class Browser {
  server = new Server();
  indexedDB = new IDBFactory();
  local = {};
  tabs = new Set();
  errors = [];
  isFull = false;
  isBlocked = false;
  grantsPersistence = true;
  isSecure = true;
  #timers = new Set();
  #now = 0;

  /** Any error that a script leaves uncaught fails the test. */
  constructor(test) {
    latestBrowser = this;
    test.after(() => assert.deepEqual(this.errors, []));
  }

  /** Open a tab, by default a new one, and wait until it shows an activity. */
  async open(session = {}) {
    const tab = new Tab(this, session);
    await tab.load();
    return tab;
  }

  setTimer(tab, run, ms = 0) {
    const timer = { tab, run, at: this.#now + ms };
    this.#timers.add(timer);
    return timer;
  }

  clearTimer(timer) {
    this.#timers.delete(timer);
  }

  /**
   * Let IndexedDB finish its work, and then run the next timer that is due by a time. Returns whether there
   * was one.
   */
  async #step(until) {
    // A request that another connection blocks is polled without end.
    for (let turns = 0; turns < MOST_TURNS; turns++) {
      await nextTask();
      if (!process.getActiveResourcesInfo().includes("Immediate")) break;
    }
    const [next] = [...this.#timers]
      .filter(({ tab, at }) => this.tabs.has(tab) && at <= until)
      .sort((a, b) => a.at - b.at);
    if (!next) return false;
    this.#timers.delete(next);
    this.#now = Math.max(this.#now, next.at);
    next.run();
    return true;
  }

  /** Let so much time pass. */
  async settle(ms = SETTLE_MS) {
    const until = this.#now + ms;
    while (await this.#step(until));
    this.#now = until;
  }

  /** Let time pass until a promise is settled, and then a little more. */
  async finish(promise, ms = SETTLE_MS) {
    let isDone = false;
    const result = Promise.resolve(promise).finally(() => (isDone = true));
    while (!isDone) await this.#step(Infinity);
    await this.settle(ms);
    return result;
  }

  /** Every record of one of the database's object stores, read without the page's scripts. */
  async stored(name) {
    if (!(await this.indexedDB.databases()).some(({ version }) => version)) return [];
    const database = await resultOf(this.indexedDB.open("npcp"));
    const records = await resultOf(database.transaction(name).objectStore(name).getAll());
    database.close();
    return records;
  }

  /** The names of the notes in each document on the device. */
  async storedNotes() {
    const documents = await this.stored("documents");
    return documents.map(({ document }) => document.notes.map(({ name }) => name).sort()).sort();
  }

  /** Take `method` out of a document on the device, which the stand-in server then refuses. */
  async damage(key) {
    const database = await resultOf(this.indexedDB.open("npcp"));
    const documents = database.transaction("documents", "readwrite").objectStore("documents");
    const stored = await resultOf(documents.get(key));
    delete stored.document.method;
    await resultOf(documents.put(stored, key));
    database.close();
  }

  /** Create a database as another release would. */
  async createDatabase({ version, stores }) {
    const request = this.indexedDB.open("npcp", version);
    request.onupgradeneeded = () => {
      for (const [name, records] of Object.entries(stores)) {
        const store = request.result.createObjectStore(name);
        for (const [key, record] of Object.entries(records)) store.put(record, key);
      }
    };
    return resultOf(request);
  }
}

class Tab {
  /** A tab that the browser has frozen hears no message. */
  isDeaf = false;
  /** The questions that `confirm` has asked, and the answer that it gives. */
  asked = [];
  agrees = true;
  sessionRoom = Infinity;
  events = new EventTarget();
  #channels = [];
  #connections = [];

  constructor(browser, session) {
    Object.assign(this, { browser, session });
  }

  get state() {
    return this.modules.at(-1).state;
  }

  #others() {
    return [...this.browser.tabs].filter((tab) => tab !== this && !tab.isDeaf);
  }

  /** The browser's globals that the scripts use, as this tab has them. */
  #globals() {
    const [tab, { browser }] = [this, this];
    const isOpen = () => browser.tabs.has(tab);
    const dash = {
      set_props(id, { data }) {
        const name = id.replace("-request", "");
        browser.setTimer(tab, () => {
          if (browser.server.isUp) dash.server.replied(copyOf(browser.server.answer(name, copyOf(data))));
          else {
            browser.server.lost.push(data.body);
            dash.server.settled({ output: `${name}-reply.data` }, { error: true });
          }
        });
      },
    };
    const globals = {
      dash_clientside: dash,
      isSecureContext: browser.isSecure,
      localStorage: storageOver(browser.local, (key) => {
        for (const other of isOpen() ? tab.#others() : [])
          browser.setTimer(other, () =>
            other.events.dispatchEvent(Object.assign(new Event("storage"), { key })),
          );
        return isOpen();
      }),
      sessionStorage: storageOver(this.session, (_, text) => {
        if (text?.length > tab.sessionRoom) throw new DOMException("", "QuotaExceededError");
        return isOpen();
      }),
      indexedDB: {
        deleteDatabase: (name) => browser.indexedDB.deleteDatabase(name),
        open(...given) {
          if (browser.isBlocked || !isOpen()) throw new DOMException("", "SecurityError");
          const request = browser.indexedDB.open(...given);
          request.addEventListener("success", () => tab.#connections.push(request.result));
          return request;
        },
      },
      BroadcastChannel: class {
        constructor() {
          tab.#channels.push(this);
        }
        postMessage() {
          for (const other of tab.#others()) browser.setTimer(other, () => other.#channels[0].onmessage());
        }
      },
      FileReader: class {
        readAsDataURL({ text }) {
          this.result = text;
          this.onload();
        }
      },
      navigator: { storage: { persist: async () => browser.grantsPersistence } },
      addEventListener: (type, listener) => tab.events.addEventListener(type, listener),
      setTimeout: (run, ms) => browser.setTimer(tab, run, ms),
      clearTimeout: (timer) => browser.clearTimer(timer),
      fetch: async () => ({ ok: browser.server.isUp }),
      confirm: (question) => tab.asked.push(question) && tab.agrees,
      reportError: (error) => browser.errors.push(error),
    };
    return Object.assign(globals, { globalThis: globals });
  }

  /** Run the scripts as `main.mjs` does, and make their exports the tab's own methods. */
  async load() {
    const globals = this.#globals();
    const loaded = new Map();
    const moduleFrom = (source, identifier) =>
      new SourceTextModule(`const { ${Object.keys(globals)} } = import.meta.globals; ${source}`, {
        identifier,
        initializeImportMeta: (meta) => Object.assign(meta, { globals, url: identifier }),
      });
    const imports = MODULES.map((path) => `import "./${path}";`).join("");
    const entry = moduleFrom(imports, ASSETS.href);
    await entry.link((path, { identifier }) => {
      const url = new URL(path, identifier);
      if (!loaded.has(url.href)) loaded.set(url.href, moduleFrom(readFileSync(url, "utf8"), url.href));
      return loaded.get(url.href);
    });
    this.browser.tabs.add(this);
    await entry.evaluate();
    const namespaceOf = (path) => loaded.get(new URL(path, ASSETS).href).namespace;
    this.modules = [...MODULES, "state/store.mjs"].map(namespaceOf);
    /** The scripts' exports. Those under `does` also wait until all that follows from the call has happened. */
    this.scripts = Object.assign({}, ...this.modules);
    this.does = new Proxy(this.scripts, {
      get:
        (scripts, name) =>
        (...given) =>
          this.browser.finish(scripts[name](...given)),
    });
    this.scripts.restoreSettings();
    this.scripts.connect();
    await this.does.resume();
  }

  /** End the tab with no warning and no last event, as when the browser is killed. */
  kill() {
    this.browser.tabs.delete(this);
    this.loseConnections();
  }

  /** Close the tab's connections to the database with no event, as iOS does to a background tab. */
  loseConnections() {
    for (const connection of this.#connections) connection.close();
  }

  /** Gives the tab that takes this one's place. */
  async reload() {
    this.events.dispatchEvent(new Event("pagehide"));
    await nextTask();
    this.kill();
    return this.browser.open(this.session);
  }

  async focus() {
    this.events.dispatchEvent(new Event("focus"));
    await this.browser.settle();
  }

  /** Whether the page would ask before it is closed. */
  get warns() {
    const event = new Event("beforeunload", { cancelable: true });
    Object.defineProperty(event, "returnValue", { value: "", writable: true });
    return !this.events.dispatchEvent(event) && Boolean(event.returnValue);
  }

  get entry() {
    return this.scripts.current();
  }

  /** The names of the notes on the activity on view. */
  get notes() {
    return this.entry.document.notes.map(({ name }) => name).sort();
  }

  get notices() {
    return this.state.notices.join("\n");
  }

  drop(name, details) {
    return this.does.open(file(name, details));
  }

  /** Split at a sample, and name the segment that starts there. */
  async note(at, name) {
    await this.does.correct({ action: "add", at });
    const { start, end } = this.entry.view.segments.find((segment) => segment.start === at);
    await this.does.annotate({ start, end, name, text: "" });
  }

  /** A text field, connected as the page's are. */
  field(binding) {
    const field = Object.assign(new EventTarget(), {
      value: "",
      type(text) {
        field.value += text;
        field.dispatchEvent(new Event("input"));
      },
      enter: () => {
        field.dispatchEvent(Object.assign(new Event("keydown"), { key: "Enter" }));
        return this.does.inTurn(() => {});
      },
    });
    this.scripts.bindField(field, binding);
    return field;
  }

  /** The library's activities, as "athlete: title". */
  async library() {
    await this.does.list();
    const { athleteOf, titleOf } = this.scripts;
    return this.state.listings
      .map((each) => `${athleteOf(each.athleteId)?.name ?? "Me"}: ${titleOf(each)}`)
      .sort();
  }

  /** Each athlete's maximum heart rate, by their name. */
  get maxima() {
    const athletes = this.state.athletes.list.length ? this.state.athletes.list : [{ id: "", name: "Me" }];
    return Object.fromEntries(
      athletes.map(({ id, name }) => [name, this.scripts.zonesOf(id).max_heart_rate ?? null]),
    );
  }

  setMaximum(value) {
    return this.does.changeSetting("athlete", "max_heart_rate", value);
  }
}

/** A tab in a new browser, in which "run" is open and the user has agreed to keep it. */
export async function keeper(test) {
  const tab = await new Browser(test).open();
  await tab.drop("run");
  await tab.does.keep();
  return tab;
}

/** A seeded source of whole numbers below a bound. */
export function randomNumbers(seed) {
  let value = Math.imul(seed + 1, 0x9e3779b1);
  return (bound) => Math.floor((((value = Math.imul(value, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
}
