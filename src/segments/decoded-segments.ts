import type { Need } from '../bytes/byte-source.js';
import type { DecodedTrack, PcmCursor } from '../decode/decoded-track.js';
import type { CodecConfig, ContainerTrack, TrackOpener } from '../demux/container.js';
import { convertedCursor, silence } from './converted-cursor.js';
import { formatKeyOf, FormatTrack } from './format-track.js';
import { type PacketRun, SegmentCursor } from './segment-cursor.js';
import type { TrackClock } from './track-clock.js';

const MAX_READ_FRAMES = 1 << 16;
const MAX_KEPT_FORMATS = 8;

/**
 * Decodes a segmented track. One decoder runs on across segments and discontinuities while the format stays, and
 * stretches of another format, such as adverts, are converted to the rate and channels that the track opened with.
 */
export async function decodeSegments(track: ContainerTrack, clock: TrackClock, openedSeconds: number, open: TrackOpener, need: Need): Promise<DecodedTrack> {
  const first = await open(new FormatTrack(clock, track.config, openedSeconds), need);
  const { sampleRate, channels } = first;
  const formats = new Map([[formatKeyOf(track.config), first]]);

  async function decodedAs(config: CodecConfig, seconds: number, cursorNeed: Need): Promise<DecodedTrack> {
    const key = formatKeyOf(config);
    const decoded = formats.get(key) ?? await open(new FormatTrack(clock, config, seconds), cursorNeed);
    if (formats.size < MAX_KEPT_FORMATS) formats.set(key, decoded);
    return decoded;
  }

  function pcmFrom(frame: number, cursorNeed: Need): PcmCursor {
    const segments = new SegmentCursor(clock, frame / sampleRate, cursorNeed);
    let position = frame;
    let run: PacketRun | undefined;
    let decoding: { readonly key: string; readonly cursor: PcmCursor } | undefined;
    let isClosed = false;
    const stopDecoding = (): void => {
      decoding?.cursor.close();
      decoding = undefined;
    };
    const framesUntil = (seconds: number): number => Math.round(seconds * sampleRate) - position;

    async function decode({ config, packets }: PacketRun, frameCount: number): Promise<Float32Array[] | undefined> {
      const key = formatKeyOf(config);
      if (decoding?.key !== key) {
        stopDecoding();
        const decoded = await decodedAs(config, Math.max(position / sampleRate, (packets.at(0)?.frame ?? 0) / config.sampleRate), cursorNeed);
        if (isClosed) return undefined;
        const isSame = decoded.sampleRate === sampleRate && decoded.channels === channels;
        decoding = { key, cursor: isSame ? decoded.pcmFrom(position, cursorNeed) : convertedCursor(decoded, first, position, cursorNeed) };
      }
      return decoding.cursor.read(frameCount);
    }

    return {
      async read(wanted) {
        const limit = Math.max(1, Math.min(Math.floor(wanted), MAX_READ_FRAMES));
        while (!run || framesUntil(run.to) <= 0) {
          run = await segments.next();
          if (run) continue;
          // The list ends in a gap, or the next segment is yet to come.
          if (framesUntil(track.frameCount / track.config.sampleRate) > 0) break;
          if (clock.list.ended) return undefined;
          await clock.list.nextChange(cursorNeed.signal);
        }
        const frameCount = Math.min(limit, framesUntil(run?.to ?? track.frameCount / track.config.sampleRate));
        const decoded = run && await decode(run, frameCount);
        if (!decoded) stopDecoding();
        const planes = decoded ?? silence(channels, frameCount);
        position += planes[0].length;
        return planes;
      },
      close() {
        isClosed = true;
        stopDecoding();
      },
    };
  }

  return {
    sampleRate,
    channels,
    get frameCount() {
      return (track.frameCount * sampleRate) / track.config.sampleRate;
    },
    pcmFrom,
  };
}
