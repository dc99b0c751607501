/* A stand-in for the server, with just enough of an analysis for the scripts' state to be tested. Every activity
   has 1,200 samples, and its segments are those between its fixed boundaries. */

const SAMPLES = 1200;
const NO_ZONES = {
  max_heart_rate: null,
  resting_heart_rate: null,
  threshold_heart_rate: null,
  zones: "paper",
  zone_limits: [],
};
const DISPLAY = { units: "km", speed: "pace", axis: "time", palette: "standard", laps: false };
const METHOD = { by: "auto", model: "nonparametric", min_penalty: null, max_penalty: null };
const UNIT = { key: "speed-unit", options: ["km/h", "mph"] };

/** A file to drop. Files of the same name are the same activity, unless `key` says otherwise. */
export const file = (name, details = {}) => ({
  name: `${name}.fit`,
  path: `${name}.fit`,
  packed: true,
  file: { text: JSON.stringify({ name, key: name, ...details }) },
});

/** A file that holds a saved analysis. */
export const savedFile = (document) => file("saved", { document });

function viewOf(document) {
  const edges = [0, ...(document.corrections?.fixed ?? []), SAMPLES];
  const segments = edges.slice(1).map((end, index) => {
    const note = document.notes.find((each) => each.start === edges[index] && each.end === end);
    return { start: edges[index], end, name: note?.name ?? "", note: note?.text ?? "" };
  });
  const counts = new Set([0, 1, 2, 3, document.chosen ?? 0, document.pinned ?? 0]);
  const axis = (key) => ({ key, bytes: 4, values: "" });
  return {
    name: document.title || document.activity.name,
    subtitle: document.activity.start ?? "",
    signal: document.method.by === "auto" ? "heart-rate" : document.method.by,
    path: [...counts].map((count) => ({ count, segments: [...segments.keys()], colours: [] })),
    axes: [axis("time"), axis("distance")],
    ...{ segments, suggested: 1, fewest: 0, most: 30, panels: [], resumes: [] },
    ranges: { distinct: [], by_count: Object.fromEntries([...counts].map((count) => [count, []])) },
  };
}

function summary({ document: { activity, corrections } }) {
  const sentences = { "km pace": `${corrections?.fixed?.length ?? 0} fixed` };
  const known = { fingerprint: activity.name, title: activity.name, start: activity.start, date: "A day" };
  return { summary: { ...known, version: 3, sport_name: "Running", sentences, likenesses: [] } };
}

function open({ demo, contents, athlete, display, choices, earlier }) {
  const {
    name,
    key,
    start = null,
    asks,
    document: saved,
  } = demo ? { name: demo, key: "" } : JSON.parse(contents);
  if (athlete.max_heart_rate > 250) return refusal("Maximum heart rate must be at most 250.");
  const questions = asks ? [{ ...UNIT, assumed: choices?.[UNIT.key] ?? "km/h" }] : [];
  const document = saved ?? {
    activity: { name, start, sport: "running", questions },
    ...{ method: METHOD, athlete: { ...NO_ZONES, ...athlete }, display: { ...DISPLAY, ...display } },
    ...{ chosen: null, pinned: null, pinned_boundaries: null, title: "", comment: "" },
    notes: earlier?.notes ?? [],
    corrections: earlier?.corrections ?? { fixed: [], barred: [], marks: [], plan: "" },
  };
  return { key, document, view: viewOf(document), questions, own_settings: Boolean(saved) };
}

const refusal = (error) => ({ error, questions: [], no_activity: false });

function revise({ document, note, edit, earlier, athlete, method, ...plain }) {
  const changes = { ...plain, ...earlier };
  if (!document.method) return refusal("This saved analysis is damaged.");
  if (athlete?.max_heart_rate > 250) return refusal("Maximum heart rate must be at most 250.");
  if (plain.sport) {
    changes.activity = { ...document.activity, sport: plain.sport };
    delete changes.sport;
  }
  if (athlete) changes.athlete = { ...NO_ZONES, ...athlete };
  if (method) Object.assign(changes, { method, chosen: null, pinned: null, pinned_boundaries: null });
  if (edit) {
    const fixed =
      edit.action === "reset" ? [] : [...document.corrections.fixed, edit.at].sort((a, b) => a - b);
    changes.corrections = { ...document.corrections, fixed };
  }
  if (note) {
    const isIt = ({ start, end }) => start === note.start && end === note.end;
    if (!viewOf(document).segments.some(isIt))
      return refusal("That segment is no longer part of the analysis.");
    changes.notes = [
      ...document.notes.filter((each) => !isIt(each)),
      ...(note.name || note.text ? [note] : []),
    ];
  }
  const unchanged = Object.keys(document).filter((key) => !(key in changes));
  return { changes, unchanged, view: viewOf({ ...document, ...changes }) };
}

/** A document with no `method` stands for one that is damaged. */
const replacement = ({ stored, document }) => ({
  document: stored.method ? null : { ...document, notes: stored.notes },
});

export class Server {
  isUp = true;
  build = "first";
  /** Every request that reached it, as `[name, body]`. */
  requests = [];
  /** The body of every request that was sent while it was down. */
  lost = [];

  answer(name, { ticket, build, body }) {
    this.requests.push([name, body]);
    const isOther = build !== null && build !== this.build;
    const reply = isOther
      ? { error: "Reload this page.", questions: [] }
      : { open, revise, summary, replacement }[name](body);
    return { ticket, build: this.build, body: reply };
  }
}
