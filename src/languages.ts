// Adds a language to the elements, or changes their words.
export { addStrings } from './languages/page-strings.js';
export type { StringName, Strings } from './languages/string-names.js';
