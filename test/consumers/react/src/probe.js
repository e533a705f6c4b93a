// Renders whatever props a test gives, on the server and in the page, and shows what the hook reads.
import { createElement as h, StrictMode, useState } from 'react';
import { Player } from 'multitrack-player/core';
import { MultitrackPlayer, TrackStrip, usePlayerState, WaveformView } from 'multitrack-player/react';

const FIRST_PROPS = { id: 'song', className: 'wide', hidden: false, preload: 'none', noControls: true, preservesPitch: false, playbackRate: 1.5, crossOrigin: 'use-credentials', loopCount: Infinity };
const headless = new Player();

function Probe() {
  const [props, setProps] = useState(FIRST_PROPS);
  const [element, setElement] = useState(null);
  const markers = usePlayerState(element, (player) => player.markers.map(({ start }) => start));
  const core = usePlayerState(headless, ({ loop, tracks }) => ({ loop, gains: tracks.map(({ gain }) => gain) }));
  const moving = usePlayerState(headless, ({ currentTime, buffered }) => ({ currentTime, buffered }));
  Object.assign(globalThis, { setProps, element, headless, renderCount: (globalThis.renderCount ?? 0) + 1 });
  return h('main', null,
    h(MultitrackPlayer, { markers: [{ start: 1 }], ...props, ref: setElement }, h(TrackStrip, { src: '/media/drums.wav', gain: '-6dB', label: '<b>"Drums"' })),
    h(WaveformView, { for: 'song', barWidth: 2 }),
    h('output', null, JSON.stringify({ markers, core, hasMoved: moving.currentTime > 0.2 })));
}

export const probe = h(StrictMode, null, h(Probe));
