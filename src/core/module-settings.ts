// Settings that only opt-in modules understand. The core holds them as they are given, and loads the modules when one is set.
import type { ClipOptions } from '../clips/clip-options.js';
import type { Automation, Effects, GroupOptions, Scene, Send } from '../effects/mix-settings.js';
import type { MeterChange, TempoChange } from '../music/music-settings.js';
import type { Instrument, NoteOptions } from '../notes/note-settings.js';
import type { Flow, SectionOptions } from '../sections/section-settings.js';

export interface TrackModuleSettings {
  clips: readonly ClipOptions[] | null;
  effects: Effects | null;
  group: string | null;
  sends: string | readonly Send[] | null;
  automation: string | readonly Automation[] | null;
  notes: string | readonly NoteOptions[] | null;
  instrument: Instrument | null;
}

export interface PlayerModuleSettings {
  project: string | null;
  autosave: string | number | boolean | null;
  effects: Effects | null;
  automation: string | readonly Automation[] | null;
  groups: string | readonly GroupOptions[] | null;
  scenes: string | readonly Scene[] | null;
  scene: string | null;
  bpm: number | string | readonly TempoChange[] | null;
  meter: string | readonly MeterChange[] | null;
  metronome: boolean | number | string | null;
  countIn: boolean | number | string | null;
  sections: string | readonly SectionOptions[] | null;
  flow: string | Flow | null;
}

export const TRACK_MODULE_SETTINGS = ['effects', 'automation', 'group', 'sends', 'notes', 'instrument', 'clips'] as const;
export const PLAYER_MODULE_SETTINGS = ['effects', 'automation', 'groups', 'scenes', 'scene', 'project', 'autosave', 'bpm', 'meter', 'metronome', 'countIn', 'sections', 'flow'] as const;

/** A `src` that the sections module reads, and that is not audio. */
export const JSONG_URL = /\.jsong([?#]|$)/i;
