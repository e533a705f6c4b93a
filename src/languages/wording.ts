import type { LabelWording } from '../core/track.js';
import type { ErrorRecord } from '../errors/player-error.js';
import { fileNameOf } from '../errors/file-name.js';
import type { StringName, Strings } from './string-names.js';
import { STRINGS } from './strings.js';

type Value = string | number;

const ENGLISH = 'en';
/** What `fileNameOf` calls a source that has no name. */
const NO_NAME = /^The (file|audio)$/;

/** `es-419-x` gives itself, `es-419` and `es`. */
function widerAndWider(tag: string): string[] {
  return tag.split('-').map((_, dropped, parts) => parts.slice(0, parts.length - dropped).join('-'));
}

function isWellFormed(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length > 0;
  } catch {
    return false;
  }
}

/** The words and numbers of one language, from the page's strings and those that ship. */
export class Wording implements LabelWording {
  /** The language asked for, or English if there is no string in it. */
  readonly locale: string;
  readonly #strings: Strings;
  readonly #decimalMark: string;

  constructor(tag: string, fromPage: ReadonlyMap<string, Strings> | undefined, shipped: Strings | undefined) {
    const tags = widerAndWider(tag);
    const own = Object.assign({}, shipped, ...tags.map((each) => fromPage?.get(each)).reverse()) as Strings;
    this.#strings = { ...fromPage?.get(ENGLISH), ...own };
    this.locale = (Object.keys(own).length > 0 && tags.find(isWellFormed)) || ENGLISH;
    // Digits stay Latin, like those of the clock and of the number fields.
    this.#decimalMark = new Intl.NumberFormat(this.locale, { numberingSystem: 'latn' }).format(0.5).slice(1, -1);
  }

  get isEnglish(): boolean {
    return this.locale.split('-')[0] === ENGLISH;
  }

  numerals(text: string): string {
    return text.replace('.', this.#decimalMark);
  }

  fill(english: string, values: readonly Value[], name: string): string {
    return (this.#strings[name as StringName] ?? english).replace(/\{(\d)\}/g, (_, index: string) => {
      const value = values[Number(index)] ?? '';
      return typeof value === 'number' ? this.numerals(String(value)) : value;
    });
  }

  say(name: keyof typeof STRINGS, ...values: Value[]): string {
    return this.fill(STRINGS[name], values, name);
  }

  nameOf(source: string | object): string {
    const name = fileNameOf(source);
    return NO_NAME.test(name) ? this.fill(name, [], 'unnamedFile') : name;
  }

  /** Where no sentence is given for the reason, the error's own message says more. */
  explain({ reason, message }: ErrorRecord, source: string | object): string {
    const name = `error-${reason}`.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()) as keyof typeof STRINGS;
    return name in this.#strings ? this.say(name, this.nameOf(source)) : message;
  }
}
