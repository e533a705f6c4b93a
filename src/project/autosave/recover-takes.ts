import type { PlayerModel } from '../../core/player-model.js';
import { Track } from '../../core/track.js';
import { Editor } from '../../edit/editor.js';
import { clearUnderTake } from '../../record/land-take.js';
import type { SavedWork } from './restore.js';
import type { Work } from './work-store.js';

/** Lays each take in place of what was under it, as stopping would have. `tracks` are those of `work`. */
export function recoverTakes(model: PlayerModel, takes: SavedWork['takes'], work: Work | undefined, tracks: readonly Track[]): void {
  const editor = new Editor(model.player);
  const homes = new Map(work?.trackIds.map((id, index) => [`${work.session} ${id}`, tracks[index]]));
  const lengths = new Map(tracks.flatMap((track, row) => editor.clipsOf(track).map(({ id }, index) => [id, work?.clipSeconds?.[row]?.[index] ?? 0] as const)));
  for (const { take, clip } of takes) {
    const seconds = (clip.cueOut ?? 0) - take.cueIn;
    if (seconds <= 0) continue;
    const home = `${take.session} ${take.trackId}`;
    const track = homes.get(home) ?? new Track({ label: clip.label, clips: [] });
    if (!track.owner) model.tracks.add(track);
    homes.set(home, track);
    const start = take.start + track.offset;
    try {
      clearUnderTake(editor, track, [{ start, end: start + seconds }], lengths);
      editor.addClip(track, { ...clip, start });
    } catch {
      // A track that cannot be edited, as one with a faulty clip, must not cost the take.
      model.tracks.add(new Track({ label: clip.label, clips: [{ ...clip, start }] }));
    }
  }
  editor.clearHistory();
}
