/* The shape of a step of the lesson. */

/** The values of a step's controls, by the controls' names. */
export type Settings = Record<string, any>;

/** One part of a step: what one press of the clicker shows. */
export interface Part {
  says: string;
  /** Every setting that any part of the step changes, since the talk can run backwards. */
  sets: Settings;
  /** The names of the formula's terms to highlight. */
  lights?: string[];
}

/** A step's words. `claim` is its one point, in words that need no statistics. */
export interface Script {
  claim: string;
  parts: Part[];
}

/** What a step may ask of the talk that it is in. */
export interface Talk {
  /** Replaces the step's words with ones that fit the series on view. */
  reword(script: Partial<Script>): void;
  /** Goes to one of the step's own parts, if it has one at this index. */
  showPart(index: number): void;
}

/** A step that has been built on the page. */
export interface Slide {
  /** Changes these settings, and draws the picture. */
  set(changes: Settings): void;
  /** Moves the step's main control, as the left and right arrows do. */
  nudge?(direction: number): void;
}

export interface Step extends Script {
  /** Its label in the list of steps. */
  name: string;
  /** Fills the section. It is called when the step is first shown. */
  build(section: HTMLElement, talk: Talk): Slide;
}
