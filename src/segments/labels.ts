const MAX_LABEL_LENGTH = 200;
const HE_AAC = /mp4a\.40\.(5|29)\b/i;
const DECODED_CODEC = /mp4a\.(40\.(2|34)|6[679b])\b|opus|flac|alac|mp3|vorbis/i;

/** One line of text, or nothing if that leaves it empty. */
export function labelOf(text: string | undefined): string | undefined {
  return text?.replace(/[\p{Cc}\s]+/gu, ' ').trim().slice(0, MAX_LABEL_LENGTH) || undefined;
}

export function languageOf(code: string | undefined): string | undefined {
  return /^(?!und$)[a-z]{2,3}(-[a-z\d]{1,8})*$/i.exec(code ?? '')?.[0];
}

/** How well a manifest's list of codecs suits: 2 for sound that browsers decode, 1 if that is open or the sound is thin, else 0. */
export function playabilityOf(codecs: string | undefined): number {
  if (!codecs || HE_AAC.test(codecs)) return 1;
  return DECODED_CODEC.test(codecs) ? 2 : 0;
}
