import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { announce, noteControl } from './announce.js';
import { STRINGS } from './strings.js';

/** Says what a key or a button has done to the zoom, and a key to loop, mute or solo, until `signal` aborts. */
export function announceSwitches(host: MultitrackPlayer, signal: AbortSignal): void {
  const { core, renderRoot } = host;
  const say = host.speaker(STRINGS);
  const mutedText = (isMuted: boolean): string => say(isMuted ? 'toolsMutedSpoken' : 'toolsUnmutedSpoken');
  const describeSwitches = (): string[] => [
    say(core.loop ? 'toolsLoopOnSpoken' : 'toolsLoopOffSpoken'),
    mutedText(core.muted),
    ...core.tracks.flatMap(({ label, muted, solo }) => [mutedText(muted), say(solo ? 'toolsSoloOnSpoken' : 'toolsSoloOffSpoken')].map((text) => host.say('ofTrack', label, text))),
  ];
  const loopPoints = (): string => `${core.loopStart} ${core.loopEnd}`;
  let before: { readonly texts: string[]; readonly points: string } | undefined;

  for (const type of ['keydown', 'click']) {
    const describe = (): string[] => [say('toolsZoomSpoken', Number(host.zoom.toFixed(1))), ...(type === 'click' ? [] : describeSwitches())];
    renderRoot.addEventListener(type, (event) => {
      noteControl(host, event);
      before = { texts: describe(), points: loopPoints() };
    }, { signal, capture: true });
    // On the host, which hears of it after every listener inside.
    host.addEventListener(type, () => {
      // An action that moves the loop's ends says more itself.
      const news = before?.points === loopPoints() ? describe().filter((text, index) => text !== before?.texts[index]) : [];
      before = undefined;
      if (news.length > 0) announce(host, news.join(', '));
    }, { signal });
  }
}
