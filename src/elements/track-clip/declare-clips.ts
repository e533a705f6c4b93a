import type { ClipOptions } from '../../clips/clip-options.js';
import type { TrackStrip } from '../track-strip/track-strip.js';

const declared = new WeakMap<TrackStrip, readonly ClipOptions[]>();

/** Gives a strip's track the clips in its markup, if those have changed. Until they do, what was edited stays. */
export function declareClips(strip: TrackStrip): void {
  const before = declared.get(strip) ?? [];
  const clips = [...strip.querySelectorAll('track-clip')].filter((clip) => clip.closest('track-strip') === strip).map((clip) => {
    customElements.upgrade(clip);
    return { ...clip.options };
  });
  if (clips.length === before.length && clips.every((clip, i) => Object.entries(clip).every(([name, value]) => value === before[i][name as keyof ClipOptions]))) return;
  declared.set(strip, clips);
  strip.model.clips = clips.length ? clips : null;
}
