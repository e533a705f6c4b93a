export type { Flow, SectionOptions } from './section-settings.js';
