import { useRef } from 'react';
import { Player } from 'multitrack-player/core';
import { MultitrackPlayer, TrackStrip, usePlayerState, WaveformView } from 'multitrack-player/react';

export function Uses() {
  const ref = useRef<MultitrackPlayer>(null);
  const time: number = usePlayerState(new Player(), (player) => player.currentTime);
  // @ts-expect-error There may be no element yet.
  const zoom: number = usePlayerState(ref.current, (player) => player.zoom);
  return (
    <>
      <MultitrackPlayer ref={ref} className="a" markers={[{ start: time }]} zoom={zoom} loopEnd="1:30" resolveRequest={null} onClick={(event) => event.nativeEvent}
        onTimeUpdate={(event) => event.currentTarget.currentTime} onLoadedMetadata={(event) => event.target.duration} onCanPlayThrough={() => {}} onMarkerEnter={({ marker }) => marker.start} />
      <TrackStrip gain="-6dB" srcObject={new Blob()} />
      <WaveformView for="song" mode="scope" onError={(event) => event.currentTarget.error} />
      <multitrack-player ref={ref} loop-end={4} crossorigin="" srcObject={null} ontrackerror={({ track }) => track.label}><track-strip key="a" gain={1} /></multitrack-player>
      {/* @ts-expect-error A gain is a number. */}
      <TrackStrip gain="loud" />
      {/* @ts-expect-error It is read-only. */}
      <MultitrackPlayer duration={3} />
      {/* @ts-expect-error It is a method. */}
      <MultitrackPlayer play={() => Promise.resolve()} />
      {/* @ts-expect-error This event has no track. */}
      <MultitrackPlayer onPlay={({ track }) => track} />
      {/* @ts-expect-error The ref is for another element. */}
      <TrackStrip ref={ref} />
      {/* @ts-expect-error There is no such mode. */}
      <waveform-view mode="bars" />
      {/* @ts-expect-error A flag is a boolean. */}
      <multitrack-player no-controls={3} />
      {/* @ts-expect-error React would never call it. */}
      <multitrack-player onPlay={() => {}} />
    </>
  );
}
