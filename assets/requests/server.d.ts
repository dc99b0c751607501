/* Generated from components/questions.py by make types. */

export interface Protocol {
  requests: Requests;
  replies: Replies;
  refusal: Refusal;
  offline: Content;
}
export interface Requests {
  open: Opening;
  add: Opening;
  batch: Batch;
  summary: Subject;
  revise: Revision;
  replacement: Replacing;
  measure: Zoomed;
  follow: Following;
  usual: Outings;
  season: NoArguments;
  alternatives: Subject;
  comparison: Subject;
  tab: TabRequest;
  export: ExportRequest;
  plan: PlanText;
  series: Subject;
  searched: Search;
  picture: Scene;
}
/**
 * A file to read, or instead the key of a demo.
 */
export interface Opening {
  name: string;
  contents: string;
  packed: boolean;
  title: string;
  description: string;
  choices: {
    [k: string]: string;
  };
  method: Method;
  athlete: Athlete;
  display: Display;
  demo: string | null;
  earlier: SavedDocument | null;
}
/**
 * How to search. What is left as None is taken from the data.
 */
export interface Method {
  by: "heart-rate" | "pace" | "power" | "effort" | "auto";
  model: "nonparametric" | "slope";
  min_penalty: number | null;
  max_penalty: number | null;
  quantiles: number | null;
  min_segment_s: number | null;
  free_path: boolean;
}
/**
 * The numbers from which zones are drawn, in beats a minute.
 */
export interface Athlete {
  max_heart_rate: number | null;
  resting_heart_rate: number | null;
  threshold_heart_rate: number | null;
  zones: "paper" | "five" | "reserve" | "threshold" | "custom";
  /**
   * @maxItems 6
   */
  zone_limits: number[];
}
/**
 * How results are shown. None of it changes them.
 */
export interface Display {
  units: "km" | "mi";
  speed: "pace" | "speed";
  axis: "time" | "distance";
  palette: "standard" | "colour-blind";
  laps: boolean;
}
/**
 * The parts of a saved analysis that the scripts read. The rest they only carry.
 */
export interface SavedDocument {
  activity: StoredActivity;
  method: Method;
  athlete: Athlete;
  display: Display;
  chosen: number | null;
  pinned: number | null;
  notes: Note[];
  corrections: Corrections;
  title: string;
  comment: string;
  pinned_boundaries: number[] | null;
}
export interface StoredActivity {
  name: string;
  sport: string | null;
  start: string | null;
  questions: Question[];
}
/**
 * Something about a file that only its owner can settle, such as the unit of a column.
 */
export interface Question {
  key: string;
  prompt: string;
  options: string[];
  assumed: string | null;
}
export interface Note {
  start: number;
  end: number;
  name: string;
  text: string;
}
/**
 * Constraints on the search, and marks on its segments.
 */
export interface Corrections {
  /**
   * @maxItems 500
   */
  fixed: number[];
  /**
   * @maxItems 500
   */
  barred: [number, number][];
  /**
   * @maxItems 500
   */
  marks: Mark[];
  plan: string;
}
/**
 * A stretch that is a repetition, or is not, whatever its effort suggests.
 */
export interface Mark {
  start: number;
  end: number;
  repetition: boolean;
}
export interface Batch {
  /**
   * @maxItems 50
   */
  files: BatchFile[];
}
/**
 * One of the many files of an archive or a folder.
 */
export interface BatchFile {
  name: string;
  contents: string;
  packed: boolean;
  title: string;
  description: string;
  choices: {
    [k: string]: string;
  };
  method: Method;
  athlete: Athlete;
  display: Display;
  unlikely: boolean;
}
/**
 * A request about an analysis, which holds its whole document.
 */
export interface Subject {
  document: SavedDocument;
}
/**
 * An analysis, and whatever is to change in it.
 */
export interface Revision {
  document: SavedDocument;
  athlete: AthleteAsTyped | null;
  display: Display | null;
  method: Method | null;
  sport: string | null;
  title: string | null;
  comment: string | null;
  chosen: number | null;
  note: Note | null;
  edit: Edit | null;
  earlier: Earlier | null;
}
/**
 * What the page may send for an athlete. It only describes the request, for the scripts' types.
 */
export interface AthleteAsTyped {
  max_heart_rate: number | null;
  resting_heart_rate: number | null;
  threshold_heart_rate: number | null;
  zones: "paper" | "five" | "reserve" | "threshold" | "custom";
  /**
   * @maxItems 6
   */
  zone_limits: number[];
  maximum_or_age: string;
}
/**
 * One correction, as the page asks for it.
 */
export interface Edit {
  action: "add" | "move" | "remove" | "mark" | "laps" | "reset" | "plan";
  at: number;
  to: number;
  repetition: boolean;
  text: string;
}
/**
 * What undo or redo goes back to.
 */
export interface Earlier {
  corrections: Corrections;
  /**
   * @maxItems 1000
   */
  notes: Note[];
  chosen: number | null;
}
/**
 * `document` is the same activity from its file or from a backup.
 */
export interface Replacing {
  document: SavedDocument;
  stored: any;
}
export interface Zoomed {
  document: SavedDocument;
  start: number;
  end: number;
}
/**
 * An analysis, and what it is to be compared with.
 */
export interface Following {
  document: SavedDocument;
  display: Display;
  kind: string;
  sessions: {
    [k: string]: Summary;
  };
  /**
   * @maxItems 20000
   */
  left_out: string[];
  other_key: string | null;
  other: SavedDocument | null;
}
/**
 * What a list and a trend need of an activity.
 */
export interface Summary {
  version: 1 | 2 | 3;
  fingerprint: string;
  title: string;
  start: string | null;
  date: string;
  sport: string | null;
  sport_name: string;
  pool_unit: ("m" | "yd") | null;
  sentences: {
    [k: string]: string;
  };
  plan: string;
  description: string;
  search: string;
  /**
   * @maxItems 20
   */
  likenesses: Likeness[];
  steady_state: SteadyState | null;
  distance_m: number | null;
}
/**
 * The repetitions of one length in a session, or its one sustained effort.
 */
export interface Likeness {
  key: string;
  title: string;
  measure: "pace" | "power" | "heart-rate";
  steady: boolean;
  /**
   * @minItems 1
   * @maxItems 500
   */
  efforts: [Effort, ...Effort[]];
  by: ("distance" | "time") | null;
  value: number | null;
  repetitions: number;
  rests: Rests | null;
}
/**
 * A repetition or a tempo block, as the samples [start, end).
 */
export interface Effort {
  start: number;
  end: number;
  level: number | null;
  heart_rate: number | null;
  number: number | null;
}
/**
 * The usual rest after a session's repetitions of one length.
 */
export interface Rests {
  seconds: number;
  effort: number;
  heart_rate_drop: number;
}
/**
 * The means over minutes 8 to 30 of a run or a ride, and its drift.
 */
export interface SteadyState {
  measure: "pace" | "power";
  level: number;
  heart_rate: number;
  before_repetitions: boolean;
  duration_s: number;
  drift_bpm: number | null;
}
/**
 * The outing on view, and the same athlete's others that are not left out.
 */
export interface Outings {
  own: Outing;
  /**
   * @maxItems 20000
   */
  others: Outing[];
  tells_drift: boolean;
}
/**
 * The part of a summary that the line needs.
 */
export interface Outing {
  start: string;
  steady_state: SteadyState;
}
export interface NoArguments {}
export interface TabRequest {
  document: SavedDocument;
  tab: string;
}
export interface ExportRequest {
  document: SavedDocument;
  format: string;
  include_route: boolean;
}
export interface PlanText {
  text: string;
}
export interface Search {
  document: SavedDocument;
  model: "nonparametric" | "slope";
}
/**
 * A request for a picture: the step to draw, and the values of its controls.
 */
export interface Scene {
  of: CostScene | PruningScene | WorkScene | MethodsScene | EvidenceScene | ThresholdsScene | CropsScene;
}
export interface CostScene {
  step: "cost";
  series: Series | null;
  share: number | null;
  quantiles: number;
}
/**
 * One channel of an activity, averaged down. The browser sends it in place of the whole analysis.
 */
export interface Series {
  channel: "heart-rate" | "pace" | "power" | "series";
  /**
   * @minItems 1
   * @maxItems 1200
   */
  values: [number, ...number[]];
  /**
   * @maxItems 1200
   */
  places: number[];
  /**
   * @maxItems 1200
   */
  names: string[];
  /**
   * @maxItems 20
   */
  ticks: [number, string][];
  has_name: boolean;
}
export interface PruningScene {
  step: "pruning";
  series: Series;
  share: number;
  rule: boolean;
}
export interface WorkScene {
  step: "work";
  spacing: (30 | 100 | 300 | 1000) | null;
}
export interface MethodsScene {
  model: 1 | 2 | 3;
  noise: "normal" | "t3" | "chi2-1" | "chi2-3";
  step: "methods";
  seed: number;
  series: Series | null;
}
export interface EvidenceScene {
  model: 1 | 2 | 3;
  noise: "normal" | "t3" | "chi2-1" | "chi2-3";
  step: "evidence";
  /**
   * @maxItems 100
   */
  scores: [number, number, number][][];
}
export interface ThresholdsScene {
  step: "thresholds";
  n: 500 | 1000 | 2000;
  /**
   * @maxItems 100
   */
  scores: [number, number, number][][];
}
export interface CropsScene {
  step: "crops";
  series: Series;
  run: number | "empty" | null;
}
export interface Replies {
  open: Opened;
  add: Added;
  batch: BatchAdded;
  summary: Summarised;
  revise: Revised;
  replacement: Replacement;
  measure: Measured;
  follow: Followed;
  usual: UsualLine;
  season: Season;
  alternatives: Alternatives;
  comparison: Differences;
  tab: TabContent;
  export: Download;
  plan: PlanReading;
  series: Shortened;
  searched: Searched;
  picture: Picture;
}
/**
 * An activity to show. The questions are about what was assumed in reading it.
 */
export interface Opened {
  key: string;
  document: SavedDocument;
  own_settings: boolean;
  view: PackedView;
  questions: Question[];
}
/**
 * All that is needed to show any segmentation on the path.
 */
export interface PackedView {
  name: string;
  sport: string;
  sports_offered: [string, string][];
  subtitle: string;
  figures: [string, string][];
  comment: string;
  session: ViewSession;
  path: Point[];
  suggested: number;
  pinned: Point | null;
  fewest: number;
  most: number;
  segments: ViewSegment[];
  changes: ViewChange[];
  splits: Stretches | null;
  repetitions: Stretches | null;
  warnings: string[];
  remarks: string[];
  ranges: ViewRanges;
  dates: ViewDates | null;
  plan: ViewPlan;
  signal: string;
  levels: "fit" | "mean";
  axes: PackedChannel[];
  panels: PackedChannel[];
  resumes: number[];
  laps: number[];
  joins: number[];
  fixed: number[];
  sports: string[];
  colours: string[];
  zones: ViewZones;
  columns: ViewColumn[];
  notes: ViewNote[];
  searched: {
    [k: string]: string;
  };
  has: {
    [k: string]: boolean;
  };
  elbow: {
    [k: string]: any;
  };
  timeline: Frame;
}
/**
 * What the session was, and what mattered in it.
 */
export interface ViewSession {
  sentence: string;
  remark: string;
  story: StoryLine[];
  tells_drift: boolean;
}
/**
 * A thing that mattered in the samples [start, end), with the expected heart rate along them.
 */
export interface StoryLine {
  text: string;
  start: number;
  end: number;
  expected: [number, number][];
}
/**
 * A segmentation. Its segments and colours are places in the view's lists.
 */
export interface Point {
  count: number;
  segments: number[];
  colours: number[];
  labels: string[] | null;
  is_workout: boolean;
  work: boolean[] | null;
  changes: (number | null)[] | null;
  hides_repetitions: boolean;
  cost: number;
  detail: string;
}
/**
 * The samples [start, end), with a cell for each column and a line for each panel.
 */
export interface ViewSegment {
  start: number;
  end: number;
  zone: number | null;
  cells: string[];
  levels: ((number | null)[] | null)[];
  flag: string;
  name: string;
  note: string;
}
/**
 * A change of heart rate and its cause: in a few words for the table, and as a sentence.
 */
export interface ViewChange {
  reason: string;
  sentence: string;
}
/**
 * Rows that the table can show in place of the segments. They are places in the view's lists.
 */
export interface Stretches {
  segments: number[];
  colours: number[];
  labels: string[];
}
export interface ViewRanges {
  distinct: ViewRange[];
  by_count: {
    [k: string]: number[];
  };
}
/**
 * A boundary's sample, the first and last that fit about as well, and "within 2 min" or "gradual".
 */
export interface ViewRange {
  at: number;
  first: number;
  last: number;
  doubt: string;
}
/**
 * A dated series' date at each sample, and sets of ticks from the sparsest to the densest.
 */
export interface ViewDates {
  texts: string[];
  ticks: [number, string][][];
}
/**
 * `recognised` fills the field while no plan is set, and `understood` and `verdict` are then empty.
 */
export interface ViewPlan {
  applies: boolean;
  recognised: string;
  offers: PlanOffer[];
  understood: string;
  passed_over: string;
  other_readings: string[];
  verdict: string;
  bands: PlanBand[];
}
/**
 * A plan that one click puts in the field. `source` says where it comes from.
 */
export interface PlanOffer {
  source: string;
  text: string;
}
/**
 * What is on target over the samples [start, end), in the unit of the panel whose key is `panel`.
 */
export interface PlanBand {
  start: number;
  end: number;
  panel: string;
  low: number;
  high: number;
}
/**
 * One value a sample, in the unit shown: little-endian floats of so many bytes, in base64.
 */
export interface PackedChannel {
  key: string;
  title: string;
  unit: string;
  format: number | string;
  bytes: number;
  values: string;
}
export interface ViewZones {
  names: string[];
  spans: string[];
  times: [string, number][];
  maximum: string;
  source: string;
  above: string;
  note: string;
  uses_maximum: boolean;
  basis: string;
  assumed: boolean;
}
export interface ViewColumn {
  key: string;
  title: string;
  basic: boolean;
  on_phone: boolean;
}
export interface ViewNote {
  start: number;
  end: number;
  name: string;
  text: string;
  span: string;
}
/**
 * A Plotly figure, with the zones and the panels' titles, which the scripts draw behind it.
 */
export interface Frame {
  data: {
    [k: string]: any;
  }[];
  layout: {
    [k: string]: any;
  };
  bands: Band[];
  titles: [string, number][];
}
/**
 * A zone behind the heart rate. Heights are shares of the plot's, from its foot.
 */
export interface Band {
  name: string;
  colour: string;
  bottom: number;
  top: number;
}
/**
 * An activity to list, which needs no view.
 */
export interface Added {
  key: string;
  document: SavedDocument;
  own_settings: boolean;
  summary: Summary;
}
/**
 * A result for each of the first files of a batch. The browser sends the others again.
 */
export interface BatchAdded {
  results: (Added | Refusal)[];
}
export interface Refusal {
  error: string;
  questions: Question[];
  no_activity: boolean;
}
export interface Summarised {
  summary: Summary;
}
/**
 * The new view and document. Parts of the document that equal the request's are named, not sent.
 */
export interface Revised {
  changes: SavedDocument;
  unchanged: string[];
  view: PackedView;
}
/**
 * `document` is None if the stored one is not damaged.
 */
export interface Replacement {
  document: SavedDocument | null;
}
/**
 * The samples [start, end), with a cell for each of the view's columns.
 */
export interface Measured {
  start: number;
  end: number;
  cells: string[];
}
/**
 * `kinds` has each series' key and title, and `like` its sessions' keys and dates, latest first.
 */
export interface Followed {
  kinds: [string, string][];
  kind: string;
  like: [string, string][];
  other_key: string | null;
  shortage: string;
  trend: ShownTrend | null;
  pairing: Pairing | null;
}
/**
 * `keys`, `plans` and `left_out` have an item for each row. The session on view has the key "".
 */
export interface ShownTrend {
  sentences: string[];
  plots: TrendPlot[];
  note: string;
  table: Table;
  keys: string[];
  plans: string[];
  left_out: boolean[];
}
/**
 * A figure, with the key of each of its points.
 */
export interface TrendPlot {
  title: string;
  figure: {
    [k: string]: any;
  };
  keys: string[];
}
export interface Table {
  titles: string[];
  rows: string[][];
}
/**
 * Two activities, with the one on view first. Each of `groups` heads three of the table's columns.
 */
export interface Pairing {
  dates: string[];
  sentences: string[];
  note: string;
  groups: string[];
  table: Table;
  figure: {
    [k: string]: any;
  } | null;
}
/**
 * `text` is empty where there is nothing to say.
 */
export interface UsualLine {
  text: string;
  is_unusual: boolean;
}
/**
 * The summary of each simulated run, by the key that opens it as a demo, in date order.
 */
export interface Season {
  summaries: {
    [k: string]: Summary;
  };
}
export interface Alternatives {
  main: [number, string][];
}
export interface Differences {
  title: string;
  lists: [string, string][];
}
export interface TabContent {
  blocks: (TextBlock | LegendBlock | FigureBlock | TableBlock)[];
}
export interface TextBlock {
  kind: "heading" | "text";
  text: string;
}
export interface LegendBlock {
  kind: "legend";
  colours: [string, string][];
  note: string;
}
export interface FigureBlock {
  kind: "figure";
  label: string;
  figure: {
    [k: string]: any;
  };
  height_px: number;
}
export interface TableBlock {
  kind: "table";
  label: string;
  titles: string[];
  rows: string[][];
}
/**
 * A file in the form that dcc.Download takes, and what the user should know about it, if anything.
 */
export interface Download {
  content: string;
  filename: string;
  type: string;
  base64: boolean;
  warning: string;
}
/**
 * How a text was understood. If it was not, `problem` says why, and `parts` has the text in three
 * pieces, of which the middle one is at fault.
 */
export interface PlanReading {
  understood: string;
  passed_over: string;
  other_readings: string[];
  problem: string;
  parts: string[];
}
export interface Shortened {
  name: string;
  notes: string[];
  series: Series;
}
/**
 * The activity under one of the paper's two costs.
 */
export interface Searched {
  name: string;
  notes: string[];
  view: PackedView;
  corners: PathCorner[];
  parts: PenaltyPart[];
  elbow: number;
  figure: {
    [k: string]: any;
  };
  signal: string;
  is_outing: boolean;
  evidence: string;
  changes: [string, string][];
}
/**
 * A segmentation that is optimal for the penalties from `min_penalty` to `max_penalty`.
 */
export interface PathCorner {
  count: number;
  cost: number;
  min_penalty: number;
  max_penalty: number | null;
  says: string;
}
/**
 * What one press of the clicker shows. Its caption is `teaches` and then the chosen corner's `says`.
 */
export interface PenaltyPart {
  count: number;
  teaches: string;
  lights: string[];
}
/**
 * A step's figures, and the sentence under them (`reading`).
 */
export interface Picture {
  figures: {
    [k: string]: any;
  }[];
  reading: string;
  table: Table;
  caveat: string;
  says: string;
  /**
   * @minItems 2
   * @maxItems 2
   */
  slider: [number, number];
  scores: [number, number, number][][];
  unfinished: boolean;
  has_empty_run: boolean;
}
/**
 * All that `assets/offline.mjs` needs to start.
 */
export interface Content {
  view: PackedView;
  chosen: number | null;
  pinned: number | null;
  routes: Routes | null;
}
/**
 * The route under every segmentation. Most traces belong to several, and are stored once.
 */
export interface Routes {
  traces: {
    [k: string]: any;
  }[];
  blocks: (TextBlock | LegendBlock | FigureBlock | TableBlock)[][];
}
