// Version 1 of the project format. Fields may be added and limits raised; every file that opens today must always open.
import { MAX_CLIPS_PER_TRACK } from '../clips/read-clips.js';
import { FADE_SHAPES } from '../timeline/fades.js';
import { either, FLAG, integer, list, named, number, object, oneOf, schemaOf, TEXT, type ObjectShape, type Shape } from './shape.js';

export const PROJECT_VERSION = 1;
export const MAX_TRACKS = 1000;
const MAX_NAMED_ITEMS = 1000;
const MAX_TIMED_ITEMS = 100_000;
const MAX_SECONDS = 1e7;

export const GAIN = number(-1000, 1000);
export const PAN = number(-1, 1);
export const TIME = number(-MAX_SECONDS, MAX_SECONDS);
export const LENGTH = number(0, MAX_SECONDS);
const ORDINAL = integer(1, 10_000);
/** A number, or musical notation or a name. */
const MUSICAL = either(number(), TEXT);
const SWITCH = either(FLAG, number(), TEXT);
/** A list, or the text of its attribute. */
const listOrText = (items: Shape, maxItems: number): Shape => either(TEXT, list(items, maxItems));

export const FILE = named('file', () => object({ id: TEXT, name: TEXT, size: integer(0) }, { required: ['id', 'name', 'size'] }));
const SOURCE = { src: TEXT, file: FILE, format: TEXT, track: ORDINAL, channel: ORDINAL, peaks: TEXT };

export const CLIP = object({
  id: TEXT, label: TEXT, ...SOURCE, start: TIME, cueIn: LENGTH, cueOut: LENGTH, gain: GAIN,
  fadeIn: LENGTH, fadeOut: LENGTH, fadeShape: oneOf(FADE_SHAPES), fadeInCut: LENGTH, fadeOutCut: LENGTH, reversed: FLAG, stretch: number(0.25, 4),
}, { ordered: ['cueIn', 'cueOut'] });

const EFFECT = object({ type: TEXT, name: TEXT, bypass: FLAG, params: object({}, { others: either(number(), TEXT, FLAG) }) }, { required: ['type'] });
const EFFECTS = named('effects', () => listOrText(EFFECT, MAX_NAMED_ITEMS));
const POINT = object({ time: number(), value: number(), curve: oneOf(['linear', 'exponential', 'step']) }, { required: ['time', 'value'] });
const CURVE = object({ target: TEXT, points: list(POINT, MAX_TIMED_ITEMS) }, { required: ['target', 'points'] });
const AUTOMATION = named('automation', () => listOrText(CURVE, MAX_NAMED_ITEMS));
const SEND = object({ to: TEXT, gain: GAIN }, { required: ['to'] });
const GROUP = object({ name: TEXT, gain: GAIN, pan: PAN, muted: FLAG, solo: FLAG, effects: EFFECTS, automation: AUTOMATION }, { required: ['name'] });
const SCENE_CHANGE = object({ track: either(ORDINAL, TEXT), group: TEXT, gain: GAIN, pan: PAN, muted: FLAG, solo: FLAG });
const SCENE = object({ name: TEXT, changes: list(SCENE_CHANGE, MAX_TIMED_ITEMS) }, { required: ['name', 'changes'] });

const NOTE = object({ time: MUSICAL, pitch: either(MUSICAL, list(MUSICAL, 128)), duration: MUSICAL, velocity: number(0, 1) }, { required: ['time', 'pitch', 'duration'] });
const TEMPO_CHANGE = object({ beat: number(0), bpm: number(0), ramp: FLAG, time: number() }, { required: ['beat', 'bpm'] });
const METER_CHANGE = object({ bar: number(0), meter: TEXT }, { required: ['bar', 'meter'] });
const SECTION_RULES = { grain: MUSICAL, once: FLAG, fade: either(MUSICAL, object({}, { others: MUSICAL })), legato: FLAG };
const SECTION = object({ name: TEXT, start: MUSICAL, end: MUSICAL, ...SECTION_RULES }, { required: ['name', 'start', 'end'] });
const FLOW_ENTRY = object({ name: TEXT, ...SECTION_RULES }, { required: ['name'] });
const FLOW: Shape = named('flow', () => list(either(TEXT, number(), FLOW_ENTRY, FLOW), MAX_TIMED_ITEMS));
const MARKER = object({ start: number(0), end: number(0), label: TEXT }, { required: ['start'], ordered: ['start', 'end'] });

export const TRACK: ObjectShape = object({
  label: TEXT, color: TEXT, ...SOURCE, gain: GAIN, pan: PAN, offset: number(), muted: FLAG, solo: FLAG,
  clips: list(named('clip', () => CLIP), MAX_CLIPS_PER_TRACK),
  effects: EFFECTS, automation: AUTOMATION, group: TEXT, sends: listOrText(SEND, MAX_NAMED_ITEMS),
  notes: listOrText(NOTE, MAX_TIMED_ITEMS), instrument: TEXT,
});

/** The settings of a player that a project holds. */
const SETTINGS = {
  effects: EFFECTS, automation: AUTOMATION, groups: listOrText(GROUP, MAX_NAMED_ITEMS), scenes: listOrText(SCENE, MAX_NAMED_ITEMS), scene: TEXT,
  markers: listOrText(MARKER, MAX_TIMED_ITEMS), loop: FLAG, loopStart: number(0), loopEnd: number(0), loopCount: integer(1),
  bpm: either(number(0), listOrText(TEMPO_CHANGE, MAX_TIMED_ITEMS)), meter: listOrText(METER_CHANGE, MAX_TIMED_ITEMS), metronome: SWITCH, countIn: SWITCH,
  sections: listOrText(SECTION, MAX_TIMED_ITEMS), flow: either(TEXT, FLOW),
};

export type ProjectSetting = keyof typeof SETTINGS;
export const PROJECT_SETTINGS = Object.keys(SETTINGS) as readonly ProjectSetting[];

export const PROJECT: ObjectShape = object({
  version: integer(PROJECT_VERSION, PROJECT_VERSION), tracks: list(named('track', () => TRACK), MAX_TRACKS), ...SETTINGS,
}, { required: ['version', 'tracks'] });

/** The text of the published schema. */
export function projectSchemaText(): string {
  return `${JSON.stringify({ title: `multitrack-player project, version ${PROJECT_VERSION}`, ...schemaOf(PROJECT) }, null, 2)}\n`;
}
