import type { ByteSource, Need } from '../bytes/byte-source.js';
import type { DecodedTrack } from '../decode/decoded-track.js';

/** How uncompressed samples are stored. Channels are interleaved. */
export interface PcmEncoding {
  readonly type: 'uint8' | 'int8' | 'uint16' | 'int16' | 'int24' | 'uint32' | 'int32' | 'float32' | 'float64' | 'ulaw' | 'alaw';
  readonly littleEndian: boolean;
}

/** What a decoder needs to know. */
export interface CodecConfig {
  /**
   * `aac`, `mp3`, `opus`, `vorbis`, `flac`, `alac` or `pcm`. Any other codec goes by its usual short name, such as
   * `ac-3` or `ima-adpcm`, so that its track can fail by name while the file's other tracks play.
   */
  readonly codec: string;
  /** The rate in which all of the track's frames are counted. HE-AAC may decode to twice this. Opus is 48,000. */
  readonly sampleRate: number;
  readonly channels: number;
  /**
   * As the WebCodecs registry defines it: `AudioSpecificConfig` (AAC packets carry no ADTS header), `OpusHead`,
   * Xiph-laced Vorbis headers, or `fLaC` and STREAMINFO. For ALAC, the 24-byte `ALACSpecificConfig`.
   */
  readonly description?: Uint8Array;
  readonly pcm?: PcmEncoding;
  /** The WAVE speaker mask, if the file states one. */
  readonly channelMask?: number;
  /** The track's description makes no sense, so the other fields are stand-ins and the track fails alone. */
  readonly isDamaged?: boolean;
}

/**
 * One coded frame, or some thousand frames of PCM. Positions are in media frames: they count all that a decoder which
 * trims nothing puts out, so priming and Opus pre-skip are inside, and only edits take them away.
 */
export interface Packet {
  readonly data: Uint8Array;
  /** Exactly the end of the packet before, unless the file has a gap or damage there. */
  readonly frame: number;
  /** For Vorbis, what the packet gives when it follows its predecessor; 0 for the first of the stream. */
  readonly frameCount: number;
}

/** Reads one track's packets in order. A track may have several cursors at work at once. */
export interface PacketCursor {
  /** The next packets, about `frameCount` frames of them and at least one; none at the end. One call at a time. */
  read(frameCount: number): Promise<Packet[]>;
}

/** Places a stretch of the media on the track's timeline. What no edit covers is silence. */
export interface Edit {
  readonly start: number;
  readonly mediaStart: number;
  /** `Infinity` for all that follows. */
  readonly frameCount: number;
}

/** Of a track whose audio is still arriving. Its `frameCount` is all that can be decoded so far, and its last edit is open-ended. */
export interface Growth {
  /** No more will come, and `frameCount` is final. */
  readonly ended: boolean;
  /** The timeline before this frame is no longer at hand, and reads as a gap. */
  readonly firstFrame: number;
  /** Only of a broadcast: how far behind its end playback joins it. */
  readonly liveDelaySeconds?: number;
  /** Why it broke off, if it did. */
  readonly failure?: unknown;
  /** It has ended before its time. `failure` follows once playback has reached that end. */
  readonly breaksOff?: boolean;
  /** Hears where playback is in the track. */
  playAt?(seconds: number): void;
  /** Calls `listener` after each change of these or of `frameCount`, until `signal` is aborted. */
  watch(listener: () => void, signal: AbortSignal): void;
}

export type TrackOpener = (track: ContainerTrack, need: Need) => Promise<DecodedTrack>;

export interface ContainerTrack {
  readonly config: CodecConfig;
  readonly growth?: Growth;
  /** The track's own name, never a muxer's default such as "SoundHandler". */
  readonly name?: string;
  /** A BCP 47 or ISO 639-2 code, never `und`. */
  readonly language?: string;
  readonly color?: string;
  /** The track is the mix of the file's other tracks, as the first one of a stem file is. */
  readonly isMaster?: boolean;
  /** In order, not overlapping, and at least one. */
  readonly edits: readonly Edit[];
  /**
   * The length of the timeline, edits applied. Where the file does not state it, this is an estimate that improves as
   * cursors advance, stays beyond all that they have read, and is exact once one of them has reached the end.
   */
  readonly frameCount: number;
  /**
   * Set if the track is several streams end to end, as in chained Ogg. They share a rate and a channel count, but each
   * needs a decoder of its own, so the track's own packets are good only for fetching ahead.
   */
  readonly links?: readonly ContainerTrack[];
  /** Touches up what its decoder puts out. */
  refine?(decoded: DecodedTrack): DecodedTrack;
  /** Set if the track may change its format on the way, as in HLS, and so opens a decoder for each format itself. */
  decodeWith?(open: TrackOpener, need: Need): Promise<DecodedTrack>;
  /** A cursor whose first packet holds `mediaFrame`, or is the first one after it. Pre-roll is the caller's concern. */
  packetsFrom(mediaFrame: number, need: Need): PacketCursor;
}

/** The audio of one file. It does not own its byte source. */
export interface Container {
  /** In the file's order, and at least one. */
  readonly tracks: readonly ContainerTrack[];
}

/** Reads a file's headers, starting at `start`, which is past any ID3 tags. */
export type Demuxer = (source: ByteSource, start: number, need: Need) => Promise<Container>;
