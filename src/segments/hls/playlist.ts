import { type Line, ParseStream } from 'm3u8-parser';
import type { Span } from '../../bytes/spans.js';
import type { ManifestText } from '../fetcher.js';
import { beyondLimit, malformed, MAX_SECONDS, MAX_SEGMENTS, protectedError, quoted, resolveUrl } from '../manifest-faults.js';
import type { Resource } from '../segment.js';

const MAX_LINE_LENGTH = 64 * 1024;
/** The library reads as much of a number as it can, so that "1,5" or "2x" would pass for another. */
const FORMS: readonly (readonly [tag: string, form: RegExp])[] = [
  ['#EXTINF', /^:(\d+(\.\d*)?|\.\d+)(,|$)/],
  ['#EXT-X-TARGETDURATION', /^:\d+(\.\d*)?$/],
  ['#EXT-X-MEDIA-SEQUENCE', /^:\d{1,15}$/],
  ['#EXT-X-DISCONTINUITY-SEQUENCE', /^:\d{1,15}$/],
  ['#EXT-X-BYTERANGE', /^:\d{1,15}(@\d{1,15})?$/],
];

export interface Entry extends Resource {
  readonly seconds: number;
  readonly init?: Resource;
  readonly isDiscontinuous: boolean;
  readonly isGap: boolean;
  /** Seconds since 1970. */
  readonly date?: number;
}

/** An EXT-X-MEDIA or EXT-X-STREAM-INF tag. */
export interface Choice {
  readonly attributes: NonNullable<Line['attributes']>;
  readonly url?: string;
}

/** A master playlist has `media` and `variants`, and a media playlist the rest. */
export interface Playlist {
  readonly media: Choice[];
  readonly variants: Choice[];
  readonly entries: Entry[];
  readonly variables: Map<string, string>;
  sequence: number;
  discontinuitySequence: number;
  targetSeconds: number;
  ended: boolean;
}

/** Reads a playlist of either kind. `inherited` are the variables of its master playlist. */
export function parsePlaylist({ name, text, url: base }: ManifestText, inherited?: Playlist['variables']): Playlist {
  const playlist: Playlist = { media: [], variants: [], entries: [], variables: new Map(), sequence: 0, discontinuitySequence: 0, targetSeconds: 0, ended: false };
  const { entries, variables } = playlist;
  let lineNumber = 0;
  let next: { seconds?: number; range?: Line; variant?: Choice; isDiscontinuous?: boolean; isGap?: boolean; openedAt?: number } = {};
  let init: Resource | undefined;
  let date: number | undefined;
  const fault = (cause: string): Error => malformed(name, lineNumber, cause);
  const urlOf = (reference: string): string => resolveUrl(reference, base, name, () => lineNumber);

  function spanOf({ length, offset }: Pick<Line, 'length' | 'offset'>, following: number | undefined): Span {
    const start = offset ?? following;
    if (!length || start === undefined) throw fault('its byte range needs a length, and an offset unless it follows another of the same file');
    return { start, end: start + length };
  }

  function takeAddress(uri: string): void {
    const { seconds, range, variant, isDiscontinuous = false, isGap = false } = next;
    next = {};
    if (variant) return void playlist.variants.push({ ...variant, url: urlOf(uri) });
    if (seconds === undefined) throw fault(`${quoted(uri)} has no #EXTINF or #EXT-X-STREAM-INF before it`);
    if (seconds > MAX_SECONDS) throw fault(`a segment cannot last ${seconds} seconds`);
    if (entries.length === MAX_SEGMENTS) throw beyondLimit(name, `${MAX_SEGMENTS} segments`);
    const url = urlOf(uri);
    const last = entries.at(-1);
    entries.push({ url, range: range && spanOf(range, last?.url === url ? last.range?.end : undefined), seconds, init, isDiscontinuous, isGap, date });
    if (date !== undefined) date += seconds;
  }

  function define({ NAME, VALUE, IMPORT, QUERYPARAM }: Choice['attributes']): void {
    const value = VALUE ?? (IMPORT ? inherited?.get(IMPORT) : QUERYPARAM && base && new URL(base).searchParams.get(QUERYPARAM));
    if (typeof value === 'string') variables.set(NAME ?? IMPORT ?? QUERYPARAM ?? '', value);
  }

  function take(line: Line): void {
    const { attributes = {}, uri } = line;
    if (line.type === 'uri' && uri) return takeAddress(uri);
    switch (line.tagType) {
      case 'inf':
        if (next.seconds !== undefined) throw fault('the #EXTINF before this one has no segment');
        next = { ...next, seconds: line.duration ?? 0, openedAt: lineNumber };
        break;
      case 'stream-inf': next = { variant: { attributes }, openedAt: lineNumber }; break;
      case 'byterange': next.range = line; break;
      case 'discontinuity': next.isDiscontinuous = true; break;
      case 'targetduration': playlist.targetSeconds = line.duration ?? 0; break;
      case 'media-sequence': playlist.sequence = line.number ?? 0; break;
      case 'discontinuity-sequence': playlist.discontinuitySequence = line.number ?? 0; break;
      case 'endlist': playlist.ended = true; break;
      case 'playlist-type': playlist.ended ||= line.playlistType === 'VOD'; break;
      case 'program-date-time': date = Number(line.dateTimeObject) / 1000 || undefined; break;
      case 'define': define(attributes); break;
      case 'media':
        if (attributes.TYPE === 'AUDIO') playlist.media.push({ attributes, url: attributes.URI ? urlOf(attributes.URI) : undefined });
        break;
      case 'map':
        if (!uri) throw fault('#EXT-X-MAP has no URI');
        init = { url: urlOf(uri), range: line.byterange && spanOf(line.byterange, 0) };
        break;
      case 'key':
        if (attributes.METHOD !== 'NONE') throw protectedError(name, `#EXT-X-KEY at line ${lineNumber}`);
    }
  }

  const parser = new ParseStream();
  parser.on('data', take);
  let hasHeader = false;
  for (const written of text.split(/\r\n?|\n/)) {
    lineNumber++;
    if (written.length > MAX_LINE_LENGTH) throw beyondLimit(name, `${MAX_LINE_LENGTH} characters in a line`);
    const line = written.trim().replace(/^(#EXT[\w-]+:)\s+/, '$1').replace(/\{\$([\w-]+)\}/g, (_, variable: string) => {
      const value = variables.get(variable);
      if (value === undefined) throw fault(`the variable ${quoted(variable)} is not defined`);
      return value;
    });
    if (!line) continue;
    if (!hasHeader && !line.startsWith('#EXTM3U')) throw fault(`a playlist starts with #EXTM3U, not ${quoted(line)}`);
    hasHeader = true;
    if (FORMS.some(([tag, form]) => line.startsWith(tag) && !form.test(line.slice(tag.length)))) throw fault(`${quoted(line)} does not have a valid number`);
    if (line === '#EXT-X-GAP') next.isGap = true;
    try {
      parser.push(line);
    } catch (thrown) {
      if (!(thrown instanceof TypeError)) throw thrown;
      throw line.startsWith('#EXT-X-KEY') ? protectedError(name, `#EXT-X-KEY at line ${lineNumber}`) : fault(`${quoted(line)} cannot be read`);
    }
  }
  if (!hasHeader) throw fault('it is empty');
  if (next.openedAt) throw malformed(name, next.openedAt, 'no address follows this tag');
  return playlist;
}
