const MAX_LABEL_LENGTH = 200;
const HANDLER_NAME_OFFSET = 24;
/** What muxers write in place of a name. */
const MUXER_DEFAULT = /handler|^(core media|mainconcept|iso media|gpac|gopro|bento4|l-smash|apple|mp4a|aac)\b|\bgpac|#(audio|trackid)|^(sound?|audio|soundhandle|stereo|mono|track|(audio|sound) (media|track))$/i;
/** QuickTime's language codes below 0x400, as far as they are common. */
const MACINTOSH_LANGUAGES = 'eng fra deu ita nld swe spa dan por nor heb jpn ara fin ell isl mlt tur hrv zho urd hin tha kor lit pol hun est lav'.split(' ');

/** One line of text, or nothing if that leaves it empty. */
export function cleanLabel(text: string): string | undefined {
  return text.replace(/\p{Cc}+/gu, ' ').trim().slice(0, MAX_LABEL_LENGTH) || undefined;
}

/** Text in UTF-8, or in UTF-16 behind a byte-order mark, up to its terminator. */
export function decodeLabel(bytes: Uint8Array): string | undefined {
  const encoding = { 0xfeff: 'utf-16be', 0xfffe: 'utf-16le' }[(bytes[0] << 8) | bytes[1]] ?? 'utf-8';
  return cleanLabel(new TextDecoder(encoding).decode(bytes).split('\0', 1)[0]);
}

/** The name in a hdlr box, unless it is a muxer's default. */
export function handlerName(hdlr: Uint8Array): string | undefined {
  const bytes = hdlr.subarray(HANDLER_NAME_OFFSET);
  // QuickTime counts the string's bytes; ISO files end it with a zero.
  const isCounted = bytes[0] === bytes.length - 1 && (bytes.at(-1) !== 0 || hdlr[4] !== 0);
  const name = decodeLabel(bytes.subarray(isCounted ? 1 : 0));
  return name && !MUXER_DEFAULT.test(name) ? name : undefined;
}

/** The language from an elng box, or else from the code in mdhd. */
export function languageOf(code: number, elng: Uint8Array | undefined): string | undefined {
  const packed = String.fromCharCode(...[10, 5, 0].map((shift) => 0x60 + ((code >> shift) & 31)));
  // Code 0 is English to QuickTime, but is also what muxers write when they know nothing.
  const candidates = [elng && decodeLabel(elng.subarray(4)), code > 0 && code < 0x400 ? MACINTOSH_LANGUAGES[code] : packed];
  return candidates.find((language) => language && language !== 'und' && /^[a-z]{2,3}(-[a-z\d]{1,8})*$/i.test(language));
}
