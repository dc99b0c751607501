/* The shapes that live only in the browser. What the server sends is in server.d.ts. */
import type * as Server from "../requests/server.js";
import type { Listing, Owned } from "../store/types.js";

export type { Listing, Owned };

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
  /** Where else it could start, unless its start is sharp or fixed. */
  range?: Server.ViewRange;
}

/** The first and last sample on view, or null for all. */
export type Zoom = [number, number] | null;

/** A demo or a file. A packed one is gzipped around what its name says. */
export type Source = {
  demo?: string;
  name?: string;
  /** Its path in the folder or archive that was dropped, for the search. */
  path?: string;
  /** What an account's own list of activities says of it. */
  title?: string;
  description?: string;
  file?: Blob;
  packed?: boolean;
  choices?: Record<string, string>;
};

export type Search = Pick<Server.SavedDocument, "method" | "chosen" | "pinned" | "pinned_boundaries">;

export interface Person {
  id: string;
  name: string;
  /** The first athlete's are in the settings instead. */
  zones: Partial<Server.Athlete>;
}

/** An open activity. */
export interface Entry extends Owned {
  id: number;
  demo?: string;
  /** Its key in the library. */
  key?: string;
  /** Its title and the line under that, until it has a view. */
  name?: string;
  subtitle?: string;
  /** Its listing when it was last written or read. With no revision, the store has yet to get it. */
  listing?: Partial<Listing>;
  /** The document that was last written or read. */
  saved?: Server.SavedDocument;
  /** It has been removed from the library in another tab. */
  removed?: boolean;
  /** It was opened from the library, and so stays there when it is closed. */
  listed?: boolean;
  /** What the server drew from the document. One that was restored has none until it is shown. */
  view?: View;
  /** What was assumed in reading it. While there are any, the file is kept, to be read again. */
  questions: Server.Question[];
  source?: Source;
  /** What was chosen and pinned under each method, latest first, so that a look at another loses nothing. */
  searches: Search[];
  /** What undo and redo go back to, nearest last. */
  past?: Server.Earlier[];
  future?: Server.Earlier[];
}

export type Drawn = Entry & { view: View };

export interface Settings {
  athlete: Partial<Server.Athlete>;
  display: Partial<Server.Display>;
  theme: "light" | "dark" | null;
  /** The page has asked for the maximum heart rate, which it does once. */
  askedMaximum?: boolean;
}

/** Text that was typed into a field and is not yet part of the analysis. */
export interface Draft {
  /** The id of the open activity that it was typed for. */
  id: number;
  field: string;
  text: string;
  request: DraftRequest;
  /** The server has refused it, and it stays in its field to be corrected. */
  refused?: boolean;
}

/** A group of settings holds only those that change. A note holds the sample by which its segment was picked. */
export type DraftRequest = Omit<Asked<Server.Revision>, "note" | "athlete"> & {
  /** The server also takes settings as they were typed. */
  athlete?: Record<string, unknown>;
  note?: Partial<Server.Note> & { at: number };
};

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
  /** The samples [start, end) that the timeline highlights. */
  highlight: [number, number] | null;
  /** The panels' own state, by name. It is cleared when another activity is shown. */
  views: Record<string, any>;
  drafts: Draft[];
  settings: Settings;
  keeping: {
    /** Whether activities are kept on the device. It is null until the user has said. */
    keep: boolean | null;
    /** The keys of the activities that the device has refused so far. */
    unsaved: string[];
    /** When the last backup was made, in ISO form. */
    backedUpAt?: string;
  };
  /** The list is empty while the only athlete has no name. New files are the chosen one's. */
  athletes: { list: Person[]; chosen: string };
  /** The library's activities, once something has needed them. */
  listings: Listing[] | null;
  /** How far the adding of an archive, a folder or a backup has come. */
  adding: { done: number; total: number; stopped?: boolean } | null;
  /** What has happened to the library, until the user dismisses it. */
  notices: string[];
  failures: Failure[];
  /** How often the server has come back after it could not be reached. */
  reconnections: number;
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
