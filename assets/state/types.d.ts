/* The shapes that live only in the browser. What the server sends is in server.d.ts. */
import type * as Server from "./server.js";

export interface Channel extends Omit<Server.PackedChannel, "values"> {
  values: Float32Array | Float64Array;
}

export interface View extends Omit<Server.PackedView, "axes" | "panels" | "resumes"> {
  axes: Channel[];
  panels: Channel[];
  /** Each sample's place on the x axis. */
  x: Channel["values"];
  /** The samples that follow a pause. */
  resumes: Set<number>;
}

/** A segment in its place in one segmentation. */
export interface Segment extends Server.ViewSegment {
  number: number;
  colour: number;
  /** Such as "Rep 4", in an interval session. */
  label?: string;
}

/** The first and last sample on view, or null for all. */
export type Zoom = [number, number] | null;

export type Source = { demo?: string; name?: string; contents?: string; choices?: Record<string, string> };

export type Search = Pick<Server.SavedDocument, "method" | "chosen" | "pinned">;

/** An open activity. */
export interface Entry {
  id: number;
  demo?: string;
  /** It came from a saved file, which may be another athlete's. */
  ownSettings?: boolean;
  /** The saved format, and all that the server needs. */
  document: Server.SavedDocument;
  /** What the server drew from the document. One that was restored has none until it is shown. */
  view?: View;
  /** What was assumed in reading it. While there are any, the file is kept, to be read again. */
  questions: Server.Question[];
  source?: Source;
  /** What was chosen and pinned under each method, latest first, so that a look at another loses nothing. */
  searches: Search[];
  stored: boolean;
  /** What undo and redo go back to, nearest last. */
  past?: Server.Earlier[];
  future?: Server.Earlier[];
}

export type Drawn = Entry & { view: View };

export interface Settings {
  athlete: Partial<Server.Athlete>;
  display: Partial<Server.Display>;
  theme: "light" | "dark" | null;
}

export interface Failure {
  text: string;
  source?: Source;
  questions?: Server.Question[];
}

export interface State {
  entries: Entry[];
  currentId: number | null;
  zoom: Zoom;
  /** A sample of the segment that is being corrected. */
  picked: number | null;
  settings: Settings;
  failures: Failure[];
  /** What the server is being waited for. */
  busy: string[];
  page: "analysis" | "lesson";
  presenting: boolean;
  systemIsDark: boolean;
  tab: string;
  step: string;
  /** The choices that are no settings and are not remembered, by their id. */
  options: Record<string, string>;
}

/** A request may leave out whatever has a default. */
export type Asked<Request> = { [Key in keyof Request]?: Request[Key] | Partial<Request[Key]> };

export type Figure = Server.PackedView["elbow"];
