import { DURATION, FLAG, keyword, PIXELS, SHORTCUTS, ZOOM } from '../attributes/readers.js';
import type { Settings } from '../attributes/settings-element.js';
import type { Shortcuts } from '../timeline/shortcuts.js';
import { MediaElement } from './media-element.js';

const LOOKS: Settings = {
  noControls: { reader: FLAG, fallback: false },
  fullScale: { reader: FLAG, fallback: false },
  tools: { reader: FLAG, fallback: false },
  zoom: { reader: ZOOM, fallback: 1 },
  visibleStart: { reader: DURATION, fallback: 0 },
  timeFormat: { reader: keyword(['minutes', 'milliseconds', 'seconds', 'samples', 'bars']), fallback: 'minutes' },
  barWidth: { reader: PIXELS, fallback: 0 },
  barGap: { reader: PIXELS },
  barRadius: { reader: PIXELS, fallback: 0 },
  splitChannels: { reader: FLAG, fallback: false },
  meters: { reader: FLAG, fallback: false },
  noMarkerList: { reader: FLAG, fallback: false },
  editable: { reader: FLAG, fallback: false },
  recordable: { reader: FLAG, fallback: false },
  exportable: { reader: FLAG, fallback: false },
  shortcuts: { reader: SHORTCUTS },
};

/** The settings of `<multitrack-player>` that change what it shows, and not what it plays. */
export abstract class LooksElement extends MediaElement {
  static {
    this.forward(LOOKS);
  }

  /** Whether the transport and the tracks' controls are left out, leaving labels, waveforms and seeking.
   * @attr no-controls */
  declare noControls: boolean;
  /** Whether the strips' height stands for full scale; otherwise all waveforms are enlarged alike until the loudest fits.
   * @attr full-scale */
  declare fullScale: boolean;
  /** Whether the bar with speed, pitch, loop, zoom and view tools is open.
   * @attr tools */
  declare tools: boolean;
  /** How many times the timeline is enlarged: 1, the default, shows all of it, and 4 a quarter.
   * @attr zoom */
  declare zoom: number;
  /** The time at the left edge of a zoomed timeline, in seconds.
   * @attr visible-start */
  declare visibleStart: number;
  /** How times are written: `minutes` (the default), `milliseconds`, `seconds`, `samples` or `bars` (the default with `bpm`).
   * @attr time-format */
  declare timeFormat: 'minutes' | 'milliseconds' | 'seconds' | 'samples' | 'bars';
  /** The width in pixels of the bars that waveforms are drawn as; 0, the default, draws a continuous shape.
   * @attr bar-width */
  declare barWidth: number;
  /** The space between bars in pixels, half a bar's width by default.
   * @attr bar-gap */
  declare barGap: number | undefined;
  /** The radius of the bars' corners in pixels.
   * @attr bar-radius */
  declare barRadius: number;
  /** Whether each channel of a track is drawn in a row of its own.
   * @attr split-channels */
  declare splitChannels: boolean;
  /** Whether level meters are shown on each strip and on the output.
   * @attr meters */
  declare meters: boolean;
  /** Whether markers are shown on the timeline alone, without their list.
   * @attr no-marker-list */
  declare noMarkerList: boolean;
  /** Whether the listener can edit clips, tracks, effects and markers, and save and export the work.
   * @attr editable */
  declare editable: boolean;
  /** Whether the listener can arm a track and record onto it.
   * @attr recordable */
  declare recordable: boolean;
  /** Whether there is a button that exports the mix, which an `editable` player has anyway.
   * @attr exportable */
  declare exportable: boolean;
  /** Changes to the keys, from a key to an action or to `null`; the attribute is a list such as `j:back l:forward m:none`.
   * @attr shortcuts */
  declare shortcuts: Shortcuts | undefined;

  readonly #looks: Record<string, unknown> = Object.fromEntries(Object.entries(LOOKS).map(([name, { fallback }]) => [name, fallback]));

  /** @internal */
  protected override modelFor(property: string): object {
    return property in LOOKS ? this.#looks : this.currentCore();
  }
}
