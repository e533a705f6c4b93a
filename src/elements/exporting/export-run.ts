import { describeThrown } from '../../errors/player-error.js';
import type { ExportOptions, ExportReport } from '../../export/export-options.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { announce } from '../tools/announce.js';
import { pickFile } from './pick-file.js';
import { STRINGS } from './strings.js';

export interface Notice {
  readonly text: string;
  readonly isFault?: boolean;
}

/** The export that a player's button has started, and what came of the last one. */
export class ExportRun {
  /** From 0 to 100; `undefined` until the files are open. */
  percent: number | undefined;
  notices: readonly Notice[] = [];
  readonly #host: MultitrackPlayer;
  #abort: AbortController | undefined;

  constructor(host: MultitrackPlayer) {
    this.#host = host;
  }

  get isRunning(): boolean {
    return Boolean(this.#abort);
  }

  async start(choice: ExportOptions): Promise<void> {
    const host = this.#host;
    const say = host.speaker(STRINGS);
    const { signal } = (this.#abort = new AbortController());
    let report: ExportReport | undefined;
    [this.percent, this.notices] = [undefined, []];
    host.requestUpdate();
    announce(host, say('exportRunning'));
    try {
      const handle = await pickFile(host.core, choice);
      const { saveExport } = await import('./save-export.js');
      const name = await saveExport(host.core, { ...choice, signal, onProgress: (fraction) => this.#advance(fraction), onReport: (told) => { report = told; } }, handle);
      this.notices = this.#noticesOf(name, report as ExportReport);
    } catch (thrown) {
      const isCancelled = signal.aborted || (thrown as Error).name === 'AbortError';
      this.notices = [isCancelled ? { text: say('exportCancelled') } : { text: say('exportFailed', describeThrown(thrown)), isFault: true }];
    }
    this.#abort = undefined;
    host.requestUpdate();
    announce(host, this.notices.map(({ text }) => text).join(' '));
  }

  cancel(): void {
    this.#abort?.abort();
  }

  #advance(fraction: number): void {
    const percent = Math.floor(100 * fraction);
    if (percent !== this.percent) this.#host.requestUpdate();
    this.percent = percent;
  }

  #noticesOf(name: string, { peak, firstClipTime, skippedEffects }: ExportReport): Notice[] {
    const host = this.#host;
    const say = host.speaker(STRINGS);
    // Rounded up, so that lowering by this much is enough.
    const peakDb = Math.ceil(200 * Math.log10(peak)) / 10;
    const figure = (signDisplay: 'exceptZero' | 'never'): string => host.language.numerals(peakDb.toLocaleString('en', { minimumFractionDigits: 1, signDisplay }).replace('-', '−'));
    return [
      { text: peak ? say('exportDone', name, figure('exceptZero')) : say('exportSilent', name) },
      ...firstClipTime === null ? [] : [{ text: say('exportClipped', host.formatTime(firstClipTime), figure('never')), isFault: true }],
      ...skippedEffects.length ? [{ text: say('exportSkipped', skippedEffects.join(', ')), isFault: true }] : [],
    ];
  }
}
