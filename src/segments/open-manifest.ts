import type { ByteSource, Need } from '../bytes/byte-source.js';
import type { ContainerTrack } from '../demux/container.js';
import { holdsNoAudio } from '../demux/file-faults.js';
import { unwrap } from '../demux/ts/frame-run.js';
import type { OpenedFile } from '../engine/stream.js';
import { PlayerError } from '../errors/player-error.js';
import type { Fetcher } from './fetcher.js';
import { followLive } from './follow-live.js';
import { startOf } from './placement.js';
import type { Manifest, Rendition, Segment, SegmentAudio, SegmentContent } from './segment.js';
import { SegmentStore } from './segment-store.js';
import { SegmentedTrack, WHOLE_MEDIA } from './segmented-track.js';
import { TrackClock } from './track-clock.js';

/** So many segments are looked at for a rendition's sound before it counts as silent. */
const MAX_PROBED_SEGMENTS = 4;
/** Renditions that start further apart than this do not share a clock. */
const MAX_STAGGER_SECONDS = 1;
/** For the size of a stream whose segments are not fetched whole. */
const USUAL_BYTES_PER_SECOND = 24_000;

/** The live tracks of each player. */
const liveClocks = new WeakMap<object, Set<TrackClock>>();

/** One audio track, as the first segment with its sound shows it. */
interface Probe {
  readonly segment: Segment;
  readonly audio: SegmentAudio;
  readonly clock: TrackClock;
  readonly labels: Pick<ContainerTrack, 'name' | 'language'>;
}

function failedTrack({ name, language }: Rendition, failure: unknown): ContainerTrack {
  const fail = (): Promise<never> => Promise.reject(failure);
  return { name, language, config: { codec: '', sampleRate: 48000, channels: 2 }, edits: WHOLE_MEDIA, frameCount: 0, decodeWith: fail, packetsFrom: () => ({ read: fail }) };
}

/** Reads the segments at which playback will start, which tell what tracks a rendition has. */
async function probe(rendition: Rendition, store: SegmentStore, fileName: string, need: Need): Promise<Probe[]> {
  const { list, failure } = rendition;
  if (failure) throw failure;
  while (!list.ended && list.segments.every(({ isGap }) => isGap)) await list.nextChange(need.signal);
  const firstIndex = list.ended ? 0 : list.indexAt(list.endSeconds - list.delaySeconds);
  const usable = list.segments.filter(({ isGap }) => !isGap);
  const candidates = [...usable.filter(({ index }) => index >= firstIndex), ...usable.filter(({ index }) => index < firstIndex).reverse()];
  const found: (Pick<Probe, 'segment' | 'audio'> | undefined)[] = [];
  let fault: unknown;
  for (const segment of candidates.slice(0, MAX_PROBED_SEGMENTS)) {
    const content = await store.fetch(list, segment, need).catch((thrown: unknown): SegmentContent => {
      if (list.ended || !(thrown instanceof PlayerError) || thrown.reason !== 'http-status') throw thrown;
      fault = thrown;
      return [];
    });
    content.forEach((audio, track) => { found[track] ??= audio && { segment, audio }; });
    if (found.length ? found.every(Boolean) : rendition.mayBeSilent && !fault) break;
  }
  const probes = found.flatMap((first, track) => {
    if (!first) return [];
    const { name, language } = first.audio;
    const isAlone = found.length === 1;
    const labels = isAlone
      ? { name: rendition.name ?? name, language: rendition.language ?? language }
      : { name: name ?? (rendition.name && `${rendition.name} ${track + 1}`), language: language ?? rendition.language };
    return [{ ...first, labels, clock: new TrackClock(list, track, store) }];
  });
  if (!probes.length && (fault || !rendition.mayBeSilent)) throw fault ?? holdsNoAudio(fileName);
  return probes;
}

/** Makes the timeline start with the earliest sound, or with a live window, and ties the tracks to each other. */
function startClocks(probes: readonly Probe[], player: object, signal: AbortSignal): number[] {
  const [lead] = probes;
  const peers = liveClocks.get(player) ?? new Set();
  liveClocks.set(player, peers);
  const listedStart = ({ audio, segment }: Probe): number => startOf(audio) - segment.start;
  const staggers = probes.map((each) => listedStart(lead) - unwrap(listedStart(each), listedStart(lead)));
  const stagger = Math.max(...staggers.filter((seconds, index) => seconds <= MAX_STAGGER_SECONDS && probes[index].audio.clock !== 'none'), 0);
  let led;
  const starts: number[] = [];
  for (const { clock, segment, audio } of probes) {
    if (clock.list.ended) {
      clock.leader = clock === lead.clock ? undefined : lead.clock;
      clock.firstDrift = clock.leader || segment.period ? 0 : stagger;
    } else {
      clock.peers = peers.add(clock);
      clock.firstDrift = -Math.floor(clock.list.segments.at(0)?.start ?? 0);
      signal.addEventListener('abort', () => peers.delete(clock));
    }
    const placement = clock.place(segment, audio, led);
    led ??= placement;
    starts.push(placement.from);
  }
  return starts;
}

/** Gives a manifest's renditions to the engine as the tracks of one file. All stops when the file's need is aborted. */
export async function openManifest({ renditions, refreshers, size }: Manifest, fetcher: Fetcher): Promise<OpenedFile> {
  const { name, need, network, player } = fetcher.context;
  const store = new SegmentStore(fetcher);
  for (const refresher of refreshers) void followLive(refresher, name, network.timing, need.signal);
  const results = await Promise.allSettled(renditions.map((rendition) => probe(rendition, store, name, need)));
  need.signal.throwIfAborted();
  const probes = results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
  if (!probes.length) throw results.find((result) => result.status === 'rejected')?.reason ?? holdsNoAudio(name);
  const sounding = probes.filter(({ audio }) => audio.packets.length);
  const starts = sounding.length ? startClocks(sounding, player, need.signal) : [];
  const tracks = results.flatMap((result, index) => (result.status === 'rejected' ? [failedTrack(renditions[index], result.reason)] : result.value.map((each) => (
    new SegmentedTrack(each.clock, { ...each.labels, config: each.audio.config }, Math.max(0, starts[sounding.indexOf(each)] ?? 0))
  ))));
  fetcher.isPatient = true;

  const segments = [...new Map(probes.map(({ clock, segment }) => [clock.list, segment]))];
  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  const bytesPerSecond = store.fetchedBytes / sum(segments.map(([, { seconds }]) => seconds)) || USUAL_BYTES_PER_SECOND;
  const { file } = store.cache;
  const source: ByteSource = {
    name,
    remote: true,
    // An estimate, by which the engine decides whether to fetch it all for its waveforms.
    size: refreshers.length ? Infinity : size ?? Math.round(bytesPerSecond * sum(segments.map(([list]) => list.endSeconds))),
    read: async () => new Uint8Array(),
    mark: () => file.mark(),
    holdsReadsSince: (mark) => file.holdsReadsSince(mark),
    close: () => file.clear(),
  };
  return { source, container: { tracks } };
}
