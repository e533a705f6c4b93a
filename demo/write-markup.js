// Writes a player's present mix as HTML.

const ESCAPES = { '&': '&amp;', '"': '&quot;', '<': '&lt;', '>': '&gt;' };
const escaped = (text) => String(text).replace(/[&"<>]/g, (character) => ESCAPES[character]);
const rounded = (number) => Number(number.toFixed(6));
const unless = (usual, number) => number !== usual && rounded(number);

/** `true` gives an attribute without a value, and `false`, `undefined` or no text gives none. */
function startTag(name, attributes) {
  const given = Object.entries(attributes).filter(([, value]) => value || value === 0);
  return `<${[name, ...given.map(([key, value]) => (value === true ? key : `${key}="${escaped(value)}"`))].join(' ')}>`;
}

function stripMarkup(track, folder) {
  const tag = startTag('track-strip', {
    src: folder.replace(/[^/]$/, '$&/') + encodeURIComponent(track.srcObject.name),
    track: track.track,
    label: track.label,
    gain: track.gain !== 1 && (track.gain === 0 ? 0 : `${rounded(20 * Math.log10(track.gain))}dB`),
    pan: unless(0, track.pan),
    offset: unless(0, track.offset),
    muted: track.muted,
    solo: track.solo,
  });
  return `  ${tag}</track-strip>`;
}

/** `folder` is where the files will be, and `script` where the player's script will. */
export function writeMarkup(player, { title, folder, script }) {
  return [
    `${startTag('script', { type: 'module', src: script })}</script>`,
    '',
    startTag('multitrack-player', {
      'volume': unless(1, player.volume),
      'muted': player.muted,
      'loop': player.loop,
      'loop-start': unless(0, player.loopStart),
      'loop-end': unless(0, player.loopEnd),
      'playback-rate': unless(1, player.playbackRate),
      'preserves-pitch': !player.preservesPitch && 'false',
      'transpose': unless(0, player.transpose),
      'meters': player.meters,
    }),
    ...(title ? [`  <span slot="heading">${escaped(title)}</span>`] : []),
    ...player.tracks.map((track) => stripMarkup(track, folder)),
    '</multitrack-player>',
  ].join('\n');
}
