import { parseXml, type XmlElement } from '@rgrove/parse-xml';
import type { Span } from '../../bytes/spans.js';
import type { ManifestText } from '../fetcher.js';
import { beyondLimit, malformed, quoted, resolveUrl } from '../manifest-faults.js';

const MAX_DEPTH = 32;
const DURATION = /^P(?=.)(?:([\d.]+)Y)?(?:([\d.]+)M)?(?:([\d.]+)D)?(?:T(?=.)(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;
const UNIT_SECONDS = [365 * 86_400, 30 * 86_400, 86_400, 3600, 60, 1];

function isElement(node: { readonly type: string }): node is XmlElement {
  return node.type === 'element';
}

/** An element of a manifest. A value that makes no sense is refused by its name and line. */
export class MpdElement {
  readonly #element: XmlElement;
  readonly #file: ManifestText;

  constructor(element: XmlElement, file: ManifestText) {
    this.#element = element;
    this.#file = file;
  }

  /** Without a namespace's prefix. */
  get name(): string {
    return this.#element.name.replace(/^.*:/, '');
  }

  get text(): string {
    return this.#element.text.trim();
  }

  get line(): number {
    return this.#file.text.slice(0, this.#element.start).split('\n').length;
  }

  all(name: string): MpdElement[] {
    return this.#element.children.filter(isElement).map((child) => new MpdElement(child, this.#file)).filter((child) => child.name === name);
  }

  first(name: string): MpdElement | undefined {
    return this.all(name).at(0);
  }

  get(attribute: string): string | undefined {
    return (this.#element.attributes[attribute] as string | undefined)?.trim();
  }

  fault(cause: string): Error {
    return malformed(this.#file.name, this.line, cause);
  }

  urlOf(reference: string, base: string | undefined): string {
    return resolveUrl(reference, base, this.#file.name, () => this.line);
  }

  /** Times in ticks can be too large for a number. */
  integer(attribute: string, least = 0): bigint | undefined {
    return this.#parsed(attribute, `a whole number from ${least}`, (text) => (/^-?\d{1,20}$/.test(text) && BigInt(text) >= least ? BigInt(text) : undefined));
  }

  seconds(attribute: string): number | undefined {
    return this.#parsed(attribute, 'a duration such as PT1M30S', (text) => DURATION.exec(text)?.slice(1).reduce((sum, part, at) => sum + Number(part ?? 0) * UNIT_SECONDS[at], 0));
  }

  /** Seconds since 1970. A date without a zone is in UTC. */
  date(attribute: string): number | undefined {
    return this.#parsed(attribute, 'a date', (text) => Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text) / 1000);
  }

  range(attribute: string): Span | undefined {
    return this.#parsed(attribute, 'a range of bytes', (text) => {
      const [, first, last] = (/^(\d{1,15})-(\d{1,15})$/.exec(text) ?? []).map(Number);
      return last >= first ? { start: first, end: last + 1 } : undefined;
    });
  }

  #parsed<Value>(attribute: string, kind: string, parse: (text: string) => Value | undefined): Value | undefined {
    const text = this.get(attribute);
    if (text === undefined) return undefined;
    const value = parse(text);
    if (value === undefined || (typeof value === 'number' && !Number.isFinite(value))) throw this.fault(`${attribute}=${quoted(text)} of ${this.name} is not ${kind}`);
    return value;
  }
}

function isTooDeep(element: XmlElement, depth: number): boolean {
  return depth > MAX_DEPTH || element.children.some((child) => isElement(child) && isTooDeep(child, depth + 1));
}

/** The root of a manifest. Entities that it declares are never expanded. */
export function parseMpd(copy: ManifestText): MpdElement {
  // XML allows nothing before its declaration, but editors and scripts leave blank lines there.
  const file = { ...copy, text: copy.text.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1').replace(/\r\n?/g, '\n') };
  const tooDeep = (): Error => beyondLimit(file.name, `${MAX_DEPTH} levels of elements`);
  let root: XmlElement | null;
  try {
    ({ root } = parseXml(file.text, { includeOffsets: true }));
  } catch (thrown) {
    const { line, message } = thrown as { line?: number; message: string };
    // Anything else that the parser throws is its stack running over.
    throw line === undefined ? tooDeep() : malformed(file.name, line, message.split(' (line ')[0].replace(/^./, (letter) => letter.toLowerCase()).slice(0, 100));
  }
  if (root && isTooDeep(root, 1)) throw tooDeep();
  const mpd = root && new MpdElement(root, file);
  if (mpd?.name !== 'MPD') throw malformed(file.name, mpd?.line ?? 1, 'its root is not MPD');
  return mpd;
}
