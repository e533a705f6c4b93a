import { RecordingError, type RecordingErrorReason } from './recording-error.js';

/** A microphone or another input of the machine. */
export interface InputDevice {
  /** What `input` takes to choose it. */
  readonly id: string;
  readonly label: string;
}

/** By the name of what `getUserMedia` throws. All else means that the device would not start. */
const REASONS = new Map<string, RecordingErrorReason>([
  ['NotAllowedError', 'permission-denied'], ['SecurityError', 'permission-denied'], ['NotSupportedError', 'permission-denied'],
  ['NotFoundError', 'no-device'], ['OverconstrainedError', 'no-device'],
]);

/** The device's sound as it is, without the processing that is meant for calls. An empty `deviceId` is the default one. */
export async function openMicrophone(deviceId: string, channelCount: number): Promise<MediaStream> {
  const { mediaDevices, audioSession } = navigator as { mediaDevices?: MediaDevices; audioSession?: { type: string } };
  if (!mediaDevices) throw new RecordingError('insecure-page');
  // iOS gives no microphone to a page that has said that it only plays.
  if (audioSession?.type === 'playback') audioSession.type = 'play-and-record';
  const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: false, channelCount, ...deviceId && { deviceId: { exact: deviceId } } };
  return mediaDevices.getUserMedia({ audio }).catch((thrown: Error) => {
    throw new RecordingError(REASONS.get(thrown.name) ?? 'device-busy', thrown);
  });
}

/** Before the microphone has been allowed, browsers list only an entry without an id. */
export async function listDevices(): Promise<InputDevice[]> {
  const devices = await (navigator.mediaDevices as MediaDevices | undefined)?.enumerateDevices() ?? [];
  return devices.filter(({ kind, deviceId }) => kind === 'audioinput' && deviceId).map(({ deviceId, label }) => ({ id: deviceId, label }));
}
