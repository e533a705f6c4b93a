// Reads JSONg manifests of version J/1, and the form that came before it. Regions are in bars, and grains in the meter's beats.
import { describeThrown, PlayerError } from '../../errors/player-error.js';
import { decodeText } from '../../text/decode-text.js';
import { isFields, MAX_FLOW_ENTRIES, MAX_SECTIONS, MIN_SECTION_SECONDS } from '../score.js';
import type { Flow, FlowEntry, SectionFade, SectionOptions } from '../section-settings.js';
import { MAX_DEPTH } from '../section-text.js';

/** Audio may be written into a manifest as data URLs. */
export const MAX_MANIFEST_BYTES = 32 * 2 ** 20;
const MAX_TRACKS = 128;

export interface SongTrack {
  readonly label: string;
  readonly src: string;
  readonly gain: number;
  readonly offset: number;
}

/** A manifest in the player's terms, with its times in seconds. */
export interface Song {
  readonly bpm: number;
  readonly meter: string;
  readonly barSeconds: number;
  readonly tracks: readonly SongTrack[];
  readonly sections: readonly (SectionOptions & { readonly start: number; readonly end: number })[];
  readonly flow: Flow;
}

type Fields = Readonly<Record<string, unknown>>;

function refuse(field: string, wish: string): never {
  throw new TypeError(`${field} must ${wish}`);
}

const fieldsAt = (field: string, value: unknown): Fields => (isFields(value) ? value : refuse(field, 'be an object'));
const textAt = (field: string, value: unknown): string => (typeof value === 'string' && value.trim() ? value.trim() : refuse(field, 'be text'));

function listAt(field: string, value: unknown, most: number): readonly unknown[] {
  return Array.isArray(value) && value.length && value.length <= most ? value : refuse(field, `be a list of 1 to ${most} entries`);
}

function numberAt(field: string, value: unknown, least: number, most: number): number {
  const number = typeof value === 'string' && value.trim() ? Number(value.replace(',', '.')) : value;
  return typeof number === 'number' && number >= least && number <= most ? number : refuse(field, `be a number from ${least} to ${most}`);
}

function readMeter(meter: unknown): [count: number, unit: number] {
  if (!Array.isArray(meter) || meter.length !== 2) refuse('playback.meter', 'be two numbers, such as [6, 8]');
  const [count, unit] = meter.map((value, index) => numberAt(`playback.meter[${index}]`, value, 1, 32));
  if (!Number.isInteger(count) || !Number.isInteger(Math.log2(unit))) refuse('playback.meter', 'be a whole number and a note value, such as [6, 8]');
  return [count, unit];
}

function readTracks({ tracks, sources }: Fields, playback: Fields, url: string): SongTrack[] {
  const usualOffset = numberAt('playback.audioOffsetSeconds', playback.audioOffsetSeconds ?? 0, -3600, 3600);
  // Text in place of the list of sources is the ending of files that are named after their tracks.
  const paths = typeof sources === 'string' || sources == null ? undefined : new Map(Object.entries(fieldsAt('sources', sources)));
  const ending = typeof sources === 'string' ? sources.trim().replace(/^\./, '') : 'mp3';
  return listAt('tracks', tracks ?? playback.tracks, MAX_TRACKS).map((given, index) => {
    const field = `tracks[${index}]`;
    const track = typeof given === 'string' ? { name: given } : fieldsAt(field, given);
    const label = textAt(`${field}.name`, track.name);
    const key = track.source == null ? label : textAt(`${field}.source`, track.source);
    const path = paths ? paths.get(key) : `${encodeURIComponent(key)}.${ending}`;
    if (typeof path !== 'string' || !path.trim() || !URL.canParse(path, url)) refuse(`sources.${key}`, `be the URL of the audio for ${field}`);
    const gain = 10 ** (numberAt(`${field}.db`, track.db ?? 0, -200, 60) / 20);
    return { label, src: new URL(path, url).href, gain, offset: 0 - numberAt(`${field}.audioOffsetSeconds`, track.audioOffsetSeconds ?? usualOffset, -3600, 3600) };
  });
}

interface FlowContext {
  readonly names: ReadonlySet<string>;
  readonly labels: readonly string[];
  readonly beatSeconds: number;
  readonly usualFadeSeconds: number;
  entryCount: number;
}

function readFade(field: string, fade: unknown, { labels, usualFadeSeconds }: FlowContext): SectionFade {
  if (fade === true) return usualFadeSeconds;
  if (!Array.isArray(fade)) return numberAt(field, fade, 0, 3600);
  return Object.fromEntries(listAt(field, fade, MAX_TRACKS).map((given, index) => {
    const { name, duration } = typeof given === 'string' ? { name: given, duration: undefined } : fieldsAt(`${field}[${index}]`, given);
    if (!labels.includes(name as string)) refuse(`${field}[${index}]`, 'name one of the tracks');
    return [name as string, numberAt(`${field}[${index}].duration`, duration ?? usualFadeSeconds, 0, 3600)];
  }));
}

function readEntry(field: string, given: unknown, context: FlowContext): FlowEntry | string {
  const entry = typeof given === 'string' ? { name: given } : isFields(given) ? given : refuse(field, 'be a name, an object, a list or a number');
  const words = textAt(`${field}.name`, entry.name).split('-');
  const marks: string[] = [];
  while (!context.names.has(words.join('-')) && /^[x>|@]$/i.test(words.at(-1) ?? '')) marks.push(...words.splice(-1)[0].toLowerCase());
  const name = words.join('-');
  if (!context.names.has(name)) refuse(field, `name a section of playback.map, which has no "${name.slice(0, 60)}"`);
  if (++context.entryCount > MAX_FLOW_ENTRIES) refuse('playback.flow', `have at most ${MAX_FLOW_ENTRIES} entries`);
  const fade = entry.fade || marks.includes('x');
  const legato = Boolean(fade || entry.legato || marks.includes('|'));
  // A fade or legato that is not synced waits for no grain in JSONg. Here it waits for a beat.
  const beats = legato && !entry.sync && !marks.includes('@') ? 1 : entry.grain;
  const rules = {
    ...beats != null && { grain: readGrain(`${field}.grain`, beats, context.beatSeconds) },
    ...(Boolean(entry.once) || marks.includes('>')) && { once: true },
    ...legato && { legato },
    ...fade !== false && { fade: readFade(`${field}.fade`, fade, context) },
  };
  return Object.keys(rules).length ? { name, ...rules } : name;
}

function readGrain(field: string, beats: unknown, beatSeconds: number): number {
  const seconds = numberAt(field, beats, 0, 1e6) * beatSeconds;
  return seconds && Math.max(0.01, seconds);
}

/** A group without a count goes round for ever, as the whole flow always does. */
function readGroup(field: string, given: unknown, context: FlowContext, depth: number): Flow {
  if (depth > MAX_DEPTH) refuse('playback.flow', `have groups at most ${MAX_DEPTH} deep`);
  let times = 0;
  const items = listAt(field, given, MAX_FLOW_ENTRIES).flatMap((item, index): Flow => {
    const itemField = `${field}[${index}]`;
    if (typeof item !== 'number') return [Array.isArray(item) ? readGroup(itemField, item, context, depth + 1) : readEntry(itemField, item, context)];
    times = Number.isInteger(item) && item > 0 ? item : refuse(itemField, 'be a whole number of times, from 1 on');
    return [];
  });
  return items.length ? [depth ? times : 0, ...items] : refuse(field, 'name a section');
}

function readSong(given: unknown, url: string): Song {
  const manifest = fieldsAt('its content', given);
  if (String(manifest.type).trim().toLowerCase() !== 'jsong') refuse('type', 'be "jsong"');
  if (manifest.version == null ? manifest.jsongVersion == null : String(manifest.version).trim().toUpperCase() !== 'J/1') refuse('version', 'be "J/1"');
  const playback = fieldsAt('playback', manifest.playback);
  const bpm = numberAt('playback.bpm', playback.bpm, 1, 1000);
  const [count, unit] = readMeter(playback.meter ?? [4, 4]);
  const beatSeconds = 240 / bpm / unit;
  const barSeconds = count * beatSeconds;
  const usualGrain = readGrain('playback.grain', playback.grain || count, beatSeconds);
  const regions = Object.entries(fieldsAt('playback.map', playback.map));
  if (!regions.length || regions.length > MAX_SECTIONS) refuse('playback.map', `have 1 to ${MAX_SECTIONS} sections`);
  const sections = regions.map(([name, value]) => {
    const field = `playback.map.${name.slice(0, 60)}`;
    const { region, grain } = isFields(value) ? value : { region: value, grain: undefined };
    if (!Array.isArray(region) || region.length !== 2) refuse(field, 'be two bar numbers, such as [0, 8]');
    const [start, end] = region.map((bar, index) => numberAt(`${field}[${index}]`, bar, 0, 1e5) * barSeconds);
    if (end - start < MIN_SECTION_SECONDS) refuse(field, 'end after it starts');
    return { name: textAt('each name in playback.map', name), start, end, grain: grain == null ? usualGrain : readGrain(`${field}.grain`, grain, beatSeconds) };
  }).sort((a, b) => a.start - b.start);
  const tracks = readTracks(manifest, playback, url);
  const context = { names: new Set(sections.map(({ name }) => name)), labels: tracks.map(({ label }) => label), beatSeconds, usualFadeSeconds: usualGrain / 2, entryCount: 0 };
  return { bpm, meter: `${count}/${unit}`, barSeconds, tracks, sections, flow: readGroup('playback.flow', playback.flow, context, 0) };
}

/** `url` is where the manifest came from, and `name` what errors call it. */
export function readManifest(bytes: Uint8Array, url: string, name: string): Song {
  try {
    return readSong(JSON.parse(decodeText(bytes)), url);
  } catch (thrown) {
    // The parser's own message quotes the text, which may hold a signed URL.
    const place = /line \d+|position \d+/g;
    const cause = thrown instanceof SyntaxError ? ['it is not JSON', ...thrown.message.match(place)?.slice(-1) ?? []].join(' at ') : describeThrown(thrown);
    throw new PlayerError('bad-manifest', `${name} is not a JSONg manifest that can be played: ${cause}.`);
  }
}
