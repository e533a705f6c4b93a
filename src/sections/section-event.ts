import type { Part } from './score.js';
import type { Section } from './section-settings.js';

/** @internal */
export type SectionEventDetails = Partial<Pick<SectionEvent, 'from' | 'to' | 'contextTime' | 'count' | 'total'>>;

/** Tells of adaptive sections: a change was queued or cancelled, or a change, a repeat, a beat or the end is being heard. */
export class SectionEvent extends Event {
  /** The section that is left, or that goes on playing; `null` at a start. */
  readonly from: Section | null;
  /** The section that follows, or that goes on playing; `null` for the end. */
  readonly to: Section | null;
  /** When it is rendered, on the audio context's clock; `NaN` for `queue` and `cancel`. */
  readonly contextTime: number;
  /** The round that begins, or the beat within its section, counted from 1; otherwise 0. */
  readonly count: number;
  /** How many rounds or beats there are, which may be `Infinity`; otherwise 0. */
  readonly total: number;

  /** @internal */
  constructor(type: string, { from = null, to = null, contextTime = NaN, count = 0, total = 0 }: SectionEventDetails = {}) {
    super(type);
    this.from = from;
    this.to = to;
    this.contextTime = contextTime;
    this.count = count;
    this.total = total;
  }
}

/** The events of `Sections`, by name. */
export type SectionEventMap = Record<'queue' | 'cancel' | 'change' | 'repeat' | 'grouprepeat' | 'beat' | 'end', SectionEvent>;

const sections = new WeakMap<Part, Section>();

/** @internal What the page sees of a part. */
export function sectionOf(part: Part | undefined): Section | null {
  if (!part?.name) return null;
  const { name, start, end, once } = part;
  const section = sections.get(part) ?? Object.freeze({ name, start, end, once });
  sections.set(part, section);
  return section;
}
