/** The distance between a ruler's marks, and how a mark's time is written. */
export type RulerStep = readonly [stepSeconds: number, labelOf: (seconds: number) => string];

/** How a player writes times when whole seconds, as minutes, will not do. */
export interface TimeScale {
  /** Whether the clock shows less than a second. */
  readonly showsFractions: boolean;
  format(seconds: number): string;
  /** As exact as a pointer can be at this zoom. */
  formatPointed(seconds: number): string;
  rulerStep(secondsPerPixel: number): RulerStep;
}
