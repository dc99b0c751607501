/* What a step of the lesson is. */

/** How a step's controls stand, by their names. */
export type Settings = Record<string, any>;

/** What one press of the clicker shows. */
export interface Beat {
  says: string;
  /** Every setting that any beat of the step changes, since the talk can run backwards. */
  sets: Settings;
  /** The parts of the formula to light up. */
  lights?: string[];
}

export interface Slide {
  /** Change these settings, and draw. */
  set(changes: Settings): void;
  /** Work the step's own control, as the left and right arrows do. */
  nudge(direction: number): void;
}

export interface Step {
  name: string;
  /** Its one point, in words that need no statistics. */
  claim: string;
  beats: Beat[];
  /** Fill the section. It is called when the step is first shown. */
  build(section: HTMLElement): Slide;
}
