import type { ByteSource } from '../../bytes/byte-source.js';
import type { ByteWindow } from '../byte-window.js';
import { type Landmark, type Probe, SeekIndex } from '../codecs/seek-index.js';
import { findCluster } from './clusters.js';
import * as ID from './element-ids.js';
import { readElement, type Segment } from './segment.js';

/** Searching is quicker than fetching more cues than this. */
const MAX_CUES_BYTES = 1024 * 1024;
const CUES_AHEAD_BYTES = 32 * 1024;
/** Cues this close list every cluster, whichever track they name, so a search between them finds nothing. */
const CUE_SPACING_SECONDS = 6;
const CLUSTER_SPACING_SECONDS = 0.5;
/** How far past the time that it asks for a seek reads before it gives its first packet. */
const SETTLING_SECONDS = 0.35;

/** Where a file's clusters are, for all of its tracks. */
export class ClusterIndex {
  /** When the file ends, as far as that is known. */
  endSeconds: number;
  private readonly index: SeekIndex;
  private hasCues: boolean | undefined;

  constructor(source: ByteSource, private readonly segment: Segment, private readonly startSeconds: number) {
    const { firstCluster, tickSeconds, durationSeconds = Infinity } = segment;
    this.endSeconds = durationSeconds > startSeconds ? durationSeconds : startSeconds + durationSeconds;
    this.index = new SeekIndex({ offset: firstCluster, time: startSeconds / tickSeconds }, () => ({ offset: source.size, time: this.endSeconds / tickSeconds }));
  }

  addPassed(cluster: Landmark): void {
    this.index.addPassed(cluster);
  }

  /** The offset of a cluster that starts at or shortly before `seconds`, or of the first. */
  async locate(seconds: number, window: ByteWindow): Promise<number> {
    const { firstCluster, tickSeconds } = this.segment;
    if (seconds <= this.startSeconds) return firstCluster;
    const wantedBytes = window.aheadBytes;
    // Each cursor reads the cues for itself until one has them, so that none depends on another's need.
    this.hasCues ??= await this.readCues(window);
    const probe: Probe = (offset, limit, aheadBytes) => {
      window.aheadBytes = aheadBytes;
      return findCluster(window, offset, limit);
    };
    const spacingSeconds = this.hasCues ? CUE_SPACING_SECONDS : CLUSTER_SPACING_SECONDS;
    const { offset, time } = await this.index.locate(seconds / tickSeconds, probe, spacingSeconds / tickSeconds);
    const bytesPerSecond = (window.source.size - firstCluster) / (this.endSeconds - this.startSeconds);
    const walkBytes = Number.isFinite(bytesPerSecond) ? (seconds - time * tickSeconds + SETTLING_SECONDS) * bytesPerSecond : 0;
    window.aheadBytes = Math.max(window.aheadBytes, wantedBytes + walkBytes);
    return offset;
  }

  private async readCues(window: ByteWindow): Promise<boolean> {
    window.aheadBytes = CUES_AHEAD_BYTES;
    const points = (await readElement(window, this.segment.cuesOffset, ID.CUES, MAX_CUES_BYTES))?.all(ID.CUE_POINT) ?? [];
    for (const point of points) {
      const time = point.uint(ID.CUE_TIME);
      const offset = this.segment.start + (point.child(ID.CUE_TRACK_POSITIONS).uint(ID.CUE_CLUSTER_POSITION) ?? NaN);
      if (time !== undefined && Number.isSafeInteger(offset)) this.index.add({ offset, time, isHint: true });
    }
    return points.length > 0;
  }
}
