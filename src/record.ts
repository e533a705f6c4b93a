// Records a microphone or any MediaStream onto a track.
export type { Take } from './record/land-take.js';
export type { RecorderInput } from './record/live-input.js';
export type { InputDevice } from './record/microphone.js';
export type { Punch } from './record/recorder-settings.js';
export { Recorder, type RecorderState } from './record/recorder.js';
export { RecordingError, type RecordingErrorReason } from './record/recording-error.js';
