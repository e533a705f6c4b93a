import { css, html, nothing } from 'lit';
import { WaveformDemand } from '../drawing/waveform-demand.js';
import { WaveformPainter, type Layer } from '../drawing/waveform-painter.js';
import type { ElementFeature } from '../features/element-features.js';
import type { ViewPlace } from './view-features.js';
import type { ViewFrame } from './view-frame.js';
import type { WaveformView } from './waveform-view.js';

const styles = css`
  .axis { position: absolute; inset: 50% 0 auto; border-top: 1px solid var(--_line); }
  .started > [part='waveform'] { opacity: 0.45; }
  .played { position: absolute; inset-block: 0; left: 0; width: 0; overflow: hidden; }
  .played canvas { width: 100cqw; color: var(--multitrack-waveform-played, var(--_wave)); }
`;

function layersOf({ own, owner, tracks }: ViewFrame): Layer[] {
  const sources = own ? [{ waveform: own.waveform, offset: 0 }] : tracks.map((track) => ({ waveform: owner?.waveformOf?.(track) ?? track.waveform, offset: track.offset }));
  return sources.flatMap(({ waveform, offset }) => (waveform ? [{ waveform, offsetSeconds: offset }] : []));
}

/** `mode="waveform"`. */
export function open(host: WaveformView): ElementFeature<ViewPlace> {
  const demand = new WaveformDemand();
  const painters = [new WaveformPainter(), new WaveformPainter()];
  let colorRevision = 0;
  return {
    styles,
    render(place) {
      if (place !== 'picture' || !host.frame) return nothing;
      return html`<div class="axis" ?hidden=${layersOf(host.frame).length > 0}></div><canvas part="waveform"></canvas>
        ${host.for ? html`<div class="played"><canvas part="waveform-played"></canvas></div>` : nothing}`;
    },
    update() {
      const { frame, barWidth, barGap, barRadius, splitChannels } = host;
      if (!frame) return;
      const layers = layersOf(frame);
      host.renderRoot.querySelectorAll('canvas').forEach((canvas, index) => {
        if (colorRevision !== frame.colorRevision) painters[index].invalidate();
        painters[index].paint(canvas, frame.size, frame.range(), layers, { barWidth, barGap, barRadius, splitChannels });
      });
      colorRevision = frame.colorRevision;
      demand.set(frame.onScreen ? frame.player() : undefined);
    },
    close: () => demand.set(undefined),
  };
}
