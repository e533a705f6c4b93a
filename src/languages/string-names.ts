import type { STRINGS as EDITING } from '../elements/editing/strings.js';
import type { STRINGS as EXPORTING } from '../elements/exporting/strings.js';
import type { STRINGS as LIVE } from '../elements/live/strings.js';
import type { STRINGS as LOOP } from '../elements/loop-region/strings.js';
import type { STRINGS as MARKERS } from '../elements/markers/strings.js';
import type { STRINGS as METERS } from '../elements/meters/strings.js';
import type { STRINGS as MIXING } from '../elements/mixing/strings.js';
import type { STRINGS as MUSIC } from '../elements/music/strings.js';
import type { STRINGS as NOTES } from '../elements/notes/strings.js';
import type { STRINGS as PROJECT } from '../elements/project/strings.js';
import type { STRINGS as RECORDING } from '../elements/recording/strings.js';
import type { STRINGS as SECTIONS } from '../elements/sections/strings.js';
import type { STRINGS as PLAYER } from '../elements/strings.js';
import type { STRINGS as KEYS } from '../elements/tools/bar/key-strings.js';
import type { STRINGS as BAR } from '../elements/tools/bar/strings.js';
import type { STRINGS as TOOLS } from '../elements/tools/strings.js';
import type { STRINGS as STRIP } from '../elements/track-strip/strings.js';
import type { STRINGS as FREQUENCIES } from '../elements/waveform-view/frequency-labels/strings.js';
import type { STRINGS as SPECTROGRAM } from '../elements/waveform-view/spectrogram/strings.js';
import type { STRINGS as VIEW } from '../elements/waveform-view/strings.js';
import type { STRINGS as ZOOM } from '../elements/zoom/strings.js';
import type { STRINGS as RECORDER } from '../record/strings.js';
import type { STRINGS as SOURCES } from './strings.js';

/** The name of a string that the elements show or speak. */
export type StringName = keyof (
  & typeof PLAYER & typeof STRIP & typeof SOURCES & typeof TOOLS & typeof BAR & typeof KEYS & typeof LOOP & typeof ZOOM
  & typeof MARKERS & typeof METERS & typeof VIEW & typeof FREQUENCIES & typeof SPECTROGRAM & typeof LIVE
  & typeof EDITING & typeof MIXING & typeof RECORDING & typeof RECORDER & typeof PROJECT & typeof EXPORTING
  & typeof MUSIC & typeof SECTIONS & typeof NOTES
);

/** Any of the strings, by name. `{0}` and `{1}` stand for values. */
export type Strings = Readonly<Partial<Record<StringName, string>>>;
