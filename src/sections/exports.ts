export { SectionEvent, type SectionEventMap } from './section-event.js';
export type { Flow, FlowEntry, Section, SectionFade, SectionOptions, SectionRules } from './section-settings.js';
export { Sections, type ContinueOptions, type QueuedChange } from './sections.js';
