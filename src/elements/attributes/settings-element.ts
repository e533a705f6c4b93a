import { LitElement } from 'lit';
import { ENGLISH, STRINGS, type Language, type Translate } from '../strings.js';
import type { Reader } from './readers.js';

export interface Setting {
  /** Reads the attribute, and strings given to the property. A setting without a reader has no attribute. */
  readonly reader?: Reader;
  /** The value for an attribute that is absent, empty or unreadable. */
  readonly fallback?: unknown;
  /** The attribute's name, where it is not the property's in kebab-case. */
  readonly attribute?: string;
}

export type Settings = Readonly<Record<string, Setting>>;

/** HTML takes typographic quotes for part of an unquoted value, which ends at the first space. */
const CURLED = /^[‘-„](\S*?)[‘-„′″]?$/;

function attributeOf(property: string, setting: Setting): string {
  return setting.attribute ?? property.replace(/[A-Z]/g, '-$&').toLowerCase();
}

/**
 * An element whose attributes and properties are passed on to a model, at once and in one direction.
 * Strings are read alike from both, because React and Vue set properties where the author wrote attributes.
 */
export abstract class SettingsElement extends LitElement {
  /** @internal */
  static settings: Settings = {};

  /** @internal */
  static override get observedAttributes(): string[] {
    const own = Object.entries(this.settings).filter(([, { reader }]) => reader);
    return [...super.observedAttributes, ...own.map(([property, setting]) => attributeOf(property, setting))];
  }

  /** @internal Gives the class a property for each setting, and a getter for each read-only name. */
  protected static forward(settings: Settings, readOnly: readonly string[] = []): void {
    this.settings = { ...this.settings, ...settings };
    for (const property of [...Object.keys(settings), ...readOnly]) {
      const get = function (this: SettingsElement): unknown {
        return Reflect.get(this.modelFor(property), property);
      };
      const set = function (this: SettingsElement, value: unknown): void {
        this.#apply(property, value);
      };
      Object.defineProperty(this.prototype, property, { configurable: true, get, set: property in settings ? set : undefined });
    }
  }

  /** @internal The nearest `lang`, as of the last update. */
  declare languageTag: string | undefined;
  /** @internal Replaced while the code for other languages is at work. */
  language: Language = ENGLISH;
  /** @internal */
  readonly say: Translate = this.speaker(STRINGS);

  /** @internal What each property was last given as, for the music module. */
  readonly written: Record<string, unknown> = {};
  /** @internal Set by the music module, which gives the seconds of a time in its notation. */
  declare readTime: ((property: string, text: string) => number | undefined) | undefined;

  readonly #languageObserver = new MutationObserver(() => this.requestUpdate());
  readonly #settings: Settings = (this.constructor as typeof SettingsElement).settings;
  readonly #lastUnreadable = new Map<string, string>();
  /** Properties set before the upgrade. They would hide the accessors, and they win over attributes. */
  readonly #early = new Map<string, unknown>();

  constructor() {
    super();
    for (const property of Object.keys(this.#settings)) {
      if (!Object.hasOwn(this, property)) continue;
      this.#early.set(property, Reflect.get(this, property));
      Reflect.deleteProperty(this, property);
    }
    // An element upgraded outside the document gets no connectedCallback.
    if (this.#early.size > 0) queueMicrotask(() => this.#applyEarly());
  }

  /** @internal Gives the strings of `english` in this element's language. No two tables may have a name in common. */
  speaker<Name extends string>(english: Record<Name, string>): Translate<Name> {
    return (name, ...values) => this.language.fill(english[name], values, name);
  }

  /** @internal The object that holds a property's value. */
  protected abstract modelFor(property: string): object;

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.#applyEarly();
    this.requestUpdate();
  }

  /** @internal An update also follows removal from the document, which ends the watch. */
  protected override willUpdate(): void {
    this.#languageObserver.disconnect();
    this.languageTag = this.isConnected ? this.#watchLanguage(this) : '';
  }

  /** @internal */
  override attributeChangedCallback(name: string, before: string | null, text: string | null): void {
    const property = Object.entries(this.#settings).find((entry) => attributeOf(...entry) === name)?.[0];
    if (!property) super.attributeChangedCallback(name, before, text);
    else if (text !== before && !this.#early.has(property)) this.#apply(property, text && this.#uncurled(text));
  }

  /** Finds the nearest `lang`, and watches every tree from the element's own out to the document. */
  #watchLanguage(element: Element): string | undefined {
    const root = element.getRootNode() as Node & { host?: Element };
    const outer = root.host && this.#watchLanguage(root.host);
    this.#languageObserver.observe(root, { subtree: true, attributeFilter: ['lang'] });
    return element.closest<HTMLElement>('[lang]')?.lang ?? outer;
  }

  /** A label or a title may well have quotes of its own, so only another attribute shows that an editor has curled them. */
  #uncurled(text: string): string {
    return [...this.attributes].some(({ name, value }) => !/label|title|media-/.test(name) && CURLED.test(value)) ? text.replace(CURLED, '$1') : text;
  }

  #applyEarly(): void {
    for (const [property, value] of this.#early) {
      try {
        this.#apply(property, value);
      } catch (error) {
        reportError(error);
      }
    }
  }

  #apply(property: string, given: unknown): void {
    const setting = this.#settings[property];
    const { reader, fallback } = setting;
    this.#early.delete(property);
    let value = (this.written[property] = given);
    if (reader && typeof given === 'string') {
      const text = given.trim();
      value = text ? this.readTime?.(property, text) ?? reader.read(text) : reader.whenEmpty;
      if (text && value === undefined && this.#lastUnreadable.get(property) !== text) {
        this.#lastUnreadable.set(property, text);
        const warn = (): void => console.warn(`<${this.localName}> ignores ${attributeOf(property, setting)}="${text}". It must be ${reader.expects}.`);
        // A tempo may be set next, and then times are for the music module to judge.
        if (/\d/.test(text) && /bpm/.test(reader.expects)) queueMicrotask(() => void (this.closest('multitrack-player')?.bpm || warn()));
        else warn();
      }
    }
    // Where there is no attribute, null can be a value of its own, as it is for `destination`.
    if (reader || value === undefined) value ??= fallback;
    Reflect.set(this.modelFor(property), property, value);
    this.requestUpdate();
  }
}
