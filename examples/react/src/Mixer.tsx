import { useState } from 'react';
import { MultitrackPlayer, TrackStrip, usePlayerState } from 'multitrack-player/react';

export function Mixer() {
  const [stems, setStems] = useState(['drums', 'bass']);
  const [failed, setFailed] = useState('');
  const [player, setPlayer] = useState<MultitrackPlayer | null>(null);
  const paused = usePlayerState(player, ({ paused }) => paused) ?? true;

  return (
    <>
      <MultitrackPlayer ref={setPlayer} exclusiveSolo onTrackError={({ track }) => setFailed(track.label)}>
        {stems.map((stem) => <TrackStrip key={stem} src={`/media/${stem}.wav`} gain={0.5} />)}
      </MultitrackPlayer>
      <button onClick={() => (paused ? player?.play() : player?.pause())}>{paused ? 'Start' : 'Stop'}</button>
      <button onClick={() => setStems([...stems, 'keys'])} disabled={stems.includes('keys')}>Add keys</button>
      <button onClick={() => setStems([...stems].reverse())}>Reverse</button>
      <button onClick={() => setStems(stems.slice(0, -1))}>Remove last</button>
      {failed && <p>Cannot play {failed}.</p>}
    </>
  );
}
