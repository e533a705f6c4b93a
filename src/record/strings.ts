/** What the recorder says without its controls, which translate it. */
export const STRINGS = {
  recordTrack: 'Recording {0}',
  recordDenied: 'The microphone is blocked. Allow it for this site in the browser, and for the browser in the system settings.',
  recordInsecure: 'The microphone can be used only on a page that is served over https.',
  recordNoDevice: 'No microphone was found. Plug one in, or choose another input.',
  recordBusy: 'The microphone could not be started. Close other programs that use it, and try again.',
  recordUnplugged: 'The input was unplugged or has ended. What was recorded is kept.',
  recordNoAudio: 'The input has no live audio.',
  recordRate: 'Recording works only at normal speed. Set the speed to 1×.',
  recordTooLong: 'The take has reached 4 GB, the limit of a WAV file. It is kept.',
  recordCannotPlay: 'Recording could not start, because the player cannot play.',
};
