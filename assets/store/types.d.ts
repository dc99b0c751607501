/* What the browser stores, and the one interface to it. docs/architecture.md lists the formats. */
import type { SavedDocument, Summary } from "../requests/server.js";

/** A record's revision is a digest of what must never be overwritten unseen. */
export interface Stored {
  version: number;
  key: string;
  revision: string;
}

/** An activity and whose it is, open or in the library. */
export interface Owned {
  /** It came from a saved file, and has that file's zones and units. */
  ownSettings?: boolean;
  /** Empty or absent for the first athlete. */
  athleteId?: string;
  /** The saved format, and all that the server needs. */
  document: SavedDocument;
}

/** What the library's list knows of an activity, without its document. */
export interface Listing extends Stored {
  athleteId: string;
  ownSettings: boolean;
  /** The user's own title, or nothing. */
  title: string;
  /** The start of its comment and notes, for the search. */
  notes: string;
  /** How many corrections it has. */
  corrections: number;
  /** The folders and name of the file that was dropped. */
  path?: string;
  summary: Summary;
  /** What the summary was drawn from. It is empty if the server has yet to draw it. */
  basis: string;
  /** Whether the summary must be drawn again. */
  stale: boolean;
  /** When the user last changed it, in ISO form. It is empty if an earlier release stored it with no time. */
  editedAt?: string;
  /** Where it came from, if it was put beside another version of the same activity. */
  origin?: "tab" | "backup" | "file";
  /** The user has chosen its athlete. */
  moved?: boolean;
  /** The user has left it out of the trend in Compare. */
  leftOut?: boolean;
  /** An earlier release read its file, which may now have another fingerprint. */
  earlier?: boolean;
}

export interface Activity extends Listing {
  document: SavedDocument;
}

/** The key is `consent`, `backup`, `name/<athlete's id>` or `zones/<athlete's id>`. */
export interface Fact extends Stored {
  value: any;
}

export interface Kinds {
  listings: Activity;
  /** Open activities that are not in the library, such as demos. They never leave the tab. */
  unlisted: Activity;
  profile: Fact;
}
export type Kind = keyof Kinds;

export interface Store {
  get<K extends Kind>(kind: K, key: string): Promise<Kinds[K] | undefined>;
  /** Writes only if the stored revision is the expected one. Undefined expects no record. */
  put<K extends Kind>(
    kind: K,
    record: Kinds[K],
    expected: string | undefined,
  ): Promise<{ written: boolean; stored?: Kinds[K] }>;
  /** Every record of a kind, without its document. */
  list<K extends Kind>(kind: K): Promise<Omit<Kinds[K], "document">[]>;
  remove(kind: Kind, key: string): Promise<void>;
}
