const ENTITIES: ReadonlyMap<string, string> = new Map(Object.entries({
  amp: '&', lt: '<', gt: '>', quot: '"', apos: '\'', nbsp: '\xa0', lrm: '\u200e', rlm: '\u200f', hellip: '…', ndash: '–', mdash: '—',
  lsquo: '‘', rsquo: '’', ldquo: '“', rdquo: '”', laquo: '«', raquo: '»', iexcl: '¡', iquest: '¿', copy: '©', reg: '®', trade: '™', deg: '°',
  euro: '€', pound: '£', times: '×', middot: '·', sharp: '♯', flat: '♭', szlig: 'ß', aelig: 'æ', AElig: 'Æ', oelig: 'œ', OElig: 'Œ', oslash: 'ø', Oslash: 'Ø',
}));
/** With these, `&eacute;` and its like are a letter and a combining mark. */
const ACCENTS: ReadonlyMap<string, string> = new Map(Object.entries({
  grave: '\u0300', acute: '\u0301', circ: '\u0302', tilde: '\u0303', uml: '\u0308', ring: '\u030a', caron: '\u030c', cedil: '\u0327',
}));

const WEBVTT_MARKUP = /<rt>[^<]*|<\/?[a-z][^<>]*>|<[\d:.]+>/gi;
/** SRT has no way to escape `<`, so only the tags that players know are tags. */
const SRT_MARKUP = /<\/?(?:[bius]|font(?:\s[^<>]*)?)>|\{\\[^{}]*\}/gi;

function characterFor(entity: string, name: string): string {
  if (name.startsWith('#')) {
    const code = Number(`0${name.slice(1)}`);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  }
  const accent = ACCENTS.get(name.slice(1));
  return ENTITIES.get(name) ?? (accent ? (name[0] + accent).normalize() : entity);
}

/** A cue's text without its tags, and with characters for its entities. */
export function plainText(cueText: string, isWebVtt: boolean): string {
  return cueText.replace(/<br ?\/?>/gi, '\n').replace(isWebVtt ? WEBVTT_MARKUP : SRT_MARKUP, '').replace(/&(#?\w{1,10});/g, characterFor);
}

/** Text that no reader takes for a tag, a timing or the end of the cue. */
export function toCueText(label: string): string {
  const lines = label.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('\r', '&#13;').split('\n');
  return lines.map((line, index) => (index ? (line.trim() ? '\n' : '&#10;') : '') + line).join('');
}
