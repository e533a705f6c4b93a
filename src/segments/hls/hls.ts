import { holdsNoAudio } from '../../demux/file-faults.js';
import { PlayerError } from '../../errors/player-error.js';
import type { Fetcher, ManifestLoader, ManifestText } from '../fetcher.js';
import { labelOf, languageOf, playabilityOf } from '../labels.js';
import { beyondLimit, MAX_RENDITIONS } from '../manifest-faults.js';
import type { Manifest, Rendition } from '../segment.js';
import { SegmentList } from '../segment-list.js';
import { MediaPlaylist } from './media-playlist.js';
import { type Choice, parsePlaylist, type Playlist } from './playlist.js';

const VIDEO_CODEC = /\b(avc|hvc|hev|av01|vp0?[89]|dv[ah]|mp4v)/i;

type Source = Omit<Rendition, 'list'> & { readonly url: string };

function hasVideo({ attributes: { CODECS = '', RESOLUTION } }: Choice): boolean {
  return RESOLUTION !== undefined || VIDEO_CODEC.test(CODECS);
}

/** Best first: sound that can be decoded; then the best one without video; then the one with the least video. */
function byMerit(a: Choice, b: Choice): number {
  const bandwidthOf = (variant: Choice): number => (Number(variant.attributes.BANDWIDTH) || 0) * (hasVideo(variant) || !variant.attributes.CODECS ? 1 : -1);
  return playabilityOf(b.attributes.CODECS) - playabilityOf(a.attributes.CODECS) || Number(hasVideo(a)) - Number(hasVideo(b)) || bandwidthOf(a) - bandwidthOf(b);
}

/** The playlists to play. The members of different groups are the same sound in other qualities if their names agree. */
function chooseSources({ media, variants }: Playlist): Source[] {
  const variantsOf = ({ attributes }: Choice): Choice[] => variants.filter((variant) => variant.attributes.AUDIO === attributes['GROUP-ID']);
  const groups = [...new Set(media.map(({ attributes }) => attributes['GROUP-ID']))];
  const merits = new Map(groups.map((group) => {
    const users = variants.filter(({ attributes }) => attributes.AUDIO === group);
    return [group, users.reduce((best, { attributes }) => Math.max(best, playabilityOf(attributes.CODECS) * 1e12 + (Number(attributes.BANDWIDTH) || 0)), 0)];
  }));
  const meritOf = ({ attributes, url }: Choice): number => (merits.get(attributes['GROUP-ID']) ?? 0) + (url ? 5e11 : 0);
  const chosen = new Map<string, Choice>();
  for (const member of media) {
    const key = `${member.attributes.NAME}\n${member.attributes.LANGUAGE}`;
    const rival = chosen.get(key);
    if (!rival || meritOf(member) > meritOf(rival)) chosen.set(key, member);
  }
  const sources = [...chosen.values()].slice(0, MAX_RENDITIONS + 1).flatMap((member) => {
    // A rendition without an address is inside the variants that use its group.
    const url = member.url ?? variantsOf(member).sort(byMerit).at(0)?.url;
    return url ? [{ url, name: labelOf(member.attributes.NAME), language: languageOf(member.attributes.LANGUAGE) }] : [];
  });
  const url = variants.toSorted(byMerit).at(0)?.url;
  if (!sources.length) return url ? [{ url, mayBeSilent: true }] : [];
  return sources.filter((source, index) => sources.findIndex((other) => other.url === source.url) === index);
}

/** Reads a master playlist and the playlists of its audio, or a media playlist alone. */
export async function readManifest(first: ManifestText, load: ManifestLoader, fetcher: Fetcher): Promise<Manifest> {
  const master = parsePlaylist(first);
  if (!master.variants.length && !master.media.length) {
    const only = new MediaPlaylist(master, load);
    return { renditions: [{ list: only.list }], refreshers: only.list.ended ? [] : [only] };
  }
  if (master.media.length + master.variants.length > MAX_RENDITIONS ** 2) throw beyondLimit(first.name, `${MAX_RENDITIONS ** 2} variants and renditions`);
  const sources = chooseSources(master);
  if (!sources.length) throw holdsNoAudio(first.name);
  if (sources.length > MAX_RENDITIONS) throw beyondLimit(first.name, `${MAX_RENDITIONS} audio renditions`);
  const refreshers: MediaPlaylist[] = [];
  const renditions = await Promise.all(sources.map(async ({ url, ...labels }): Promise<Rendition> => {
    try {
      const loadOwn = fetcher.manifestLoader(url);
      const text = await loadOwn(fetcher.context.need);
      const parsed = parsePlaylist(text, master.variables);
      if (parsed.variants.length) throw new PlayerError('damaged', `${text.name} is a master playlist, which ${first.name} may not name. Give it as src itself.`);
      const playlist = new MediaPlaylist(parsed, loadOwn, master.variables);
      if (!playlist.list.ended) refreshers.push(playlist);
      return { ...labels, list: playlist.list };
    } catch (failure) {
      return { ...labels, list: new SegmentList(), failure };
    }
  }));
  return { renditions, refreshers };
}
