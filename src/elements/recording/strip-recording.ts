/**
 * @featureOf track-strip
 * @csspart arm - The button that arms the track for recording.
 * @csspart take - The waveform of a take while it is recorded.
 */
import { html, nothing, type TemplateResult } from 'lit';
import { rangeOfPunch } from '../../record/recorder-settings.js';
import { Recorder } from '../../record/recorder.js';
import type { RunningTake } from '../../record/running-take.js';
import { BoxSize } from '../drawing/box-size.js';
import type { Outline } from '../drawing/outline.js';
import { WaveformPainter } from '../drawing/waveform-painter.js';
import type { ElementFeature } from '../features/element-features.js';
import { fractionAt } from '../timeline/time-range.js';
import type { TimelineOwner } from '../timeline/timeline-owner.js';
import type { StripPlace } from '../track-strip/strip-features.js';
import type { TrackStrip } from '../track-strip/track-strip.js';
import { stripRecordingStyles } from './recording.styles.js';
import { STRINGS } from './strings.js';

function outlineOf({ file: { peaks, sampleRate, frameCount }, placements }: RunningTake): Outline {
  return { channels: 1, revision: frameCount, columns: (_, start, secondsPerColumn, count) => peaks.columns(placements, start * sampleRate, secondsPerColumn * sampleRate, count) };
}

function spanOf({ visibleRange }: TimelineOwner, from: number, to: number, className?: string): unknown {
  const [left, right] = [fractionAt(visibleRange, from), fractionAt(visibleRange, to)];
  return right > left ? html`<div class=${className ?? nothing} .style=${`left: ${100 * left}%; width: ${100 * (right - left)}%`}></div>` : nothing;
}

/** The arm button, the punch range, and the take as it grows. */
export function open(strip: TrackStrip): ElementFeature<StripPlace> {
  const findCanvas = (): HTMLCanvasElement | null => strip.renderRoot.querySelector('.take canvas');
  const size = new BoxSize(strip, findCanvas);
  const painter = new WaveformPainter();
  const redraw = (): void => strip.requestUpdate();
  /** A strip can be moved to another player, so it is looked up each time. */
  const findRecorder = (): Recorder | undefined => strip.owner && new Recorder(strip.owner.core);
  const findTake = (): RunningTake | undefined => [findRecorder()?.running].find((take) => take?.track === strip.model);
  let followed: Recorder | undefined;

  function follow(recorder: Recorder | undefined): void {
    followed?.removeEventListener('progress', redraw);
    (followed = recorder)?.addEventListener('progress', redraw);
  }

  function renderArm(recorder: Recorder): TemplateResult {
    const { model: track } = strip;
    const isArmed = recorder.armed === track;
    const label = strip.speaker(STRINGS)('recordArm', track.label);
    // A failure is shown from `recorder.error`.
    const toggle = (): void => void (isArmed ? recorder.disarm() : recorder.arm(track)).catch(() => undefined);
    return html`<button class="arm" part="arm${isArmed ? ' pressed' : ''}" title=${label} aria-label=${label} aria-pressed=${isArmed} @click=${toggle}></button>`;
  }

  function renderLane(owner: TimelineOwner, { armed, punch }: Recorder): unknown {
    const take = findTake();
    const { transport, settings } = owner.core.model;
    const range = armed === strip.model && punch ? rangeOfPunch(punch, transport, settings.loopEnd) : undefined;
    const spans = take?.placements.map(({ from, to }) => spanOf(owner, from / take.file.sampleRate, to / take.file.sampleRate));
    return html`${range ? spanOf(owner, range.from, range.to, 'punch-range') : nothing}${take ? html`<div class="take" part="take">${spans}<canvas aria-hidden="true"></canvas></div>` : nothing}`;
  }

  return {
    styles: stripRecordingStyles,
    render(place) {
      const [{ owner, model: track }, recorder] = [strip, findRecorder()];
      if (!owner || !recorder || track.notes) return nothing;
      if (place === 'lane') return renderLane(owner, recorder);
      return place === 'name' && !owner.noControls ? renderArm(recorder) : nothing;
    },
    update() {
      const [{ owner }, take, canvas] = [strip, findTake(), findCanvas()];
      follow(take && findRecorder());
      if (!take) painter.invalidate();
      if (!owner || !take || !canvas) return;
      // At its own level, so that what clips is seen to.
      const { barWidth, barGap, barRadius } = owner;
      painter.paint(canvas, size, owner.visibleRange, [{ waveform: outlineOf(take), offsetSeconds: 0 }], { barWidth, barGap, barRadius });
    },
    close() {
      follow(undefined);
      size.hostDisconnected();
      strip.removeController(size);
    },
  };
}
