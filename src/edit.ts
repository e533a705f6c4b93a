// Editing with undo, and project files.
export type { ClipOptions, FadeShape } from './clips/clip-options.js';
export * from './project/exports.js';
