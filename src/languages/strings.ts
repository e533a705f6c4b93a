/**
 * Words that an English page has from elsewhere: the default labels are the core's, and failures show the error's own message.
 * `error` and a reason is the name of a failure's sentence, in which `{0}` is the file.
 */
export const STRINGS = {
  trackNumbered: 'Track {0}',
  trackChannel: '{0}, channel {1}',
  unnamedFile: 'Unnamed file',
  errorHttpStatus: 'The server did not deliver {0}.',
  errorCrossOrigin: 'This page is not allowed to load {0}.',
  errorNetwork: '{0} could not be loaded. Check the connection.',
  errorFileChanged: '{0} changed while it was being read. Load it again.',
  errorRequestHook: 'This page could not get access to {0}.',
  errorUnreadable: '{0} can no longer be read. Choose it again.',
  errorEmpty: '{0} is empty.',
  errorTruncated: '{0} is incomplete.',
  errorUnknownFormat: '{0} is not in a known audio format.',
  errorNoAudio: '{0} has no sound.',
  errorNoSuchTrack: '{0} does not have this track.',
  errorNoSuchChannel: '{0} does not have this channel.',
  errorUnsupportedCodec: 'This browser cannot play the audio in {0}.',
  errorProtected: '{0} is copy-protected.',
  errorTooLarge: '{0} is too large.',
  errorDamaged: '{0} is damaged.',
  errorBadPeaks: 'The waveform in {0} cannot be read.',
  errorBadProject: 'The project {0} cannot be opened.',
  errorBadManifest: '{0} does not describe music that can be played.',
  errorMissingLibrary: 'This page lacks a library that {0} needs.',
  errorEngine: 'The player could not run to play {0}. Reload the page.',
};
