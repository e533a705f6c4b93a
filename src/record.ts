// Records a microphone or any MediaStream onto a track.
export {};
