// Editing with undo, and project files.
export type { ClipOptions, FadeShape } from './clips/clip-options.js';
export { Editor } from './edit/editor.js';
export type { EditGesture, EditorClip, EditorSelection, NormalizeOptions, SnapOptions, StripSilenceOptions } from './edit/editor.js';
export * from './project/exports.js';
