import { uintAt } from '../byte-fields.js';
import type { ByteWindow } from '../byte-window.js';
import type { Landmark } from '../codecs/seek-index.js';
import { elementAt } from './ebml.js';
import * as ID from './element-ids.js';

/** A cluster's header, a checksum and its timestamp. */
export const CLUSTER_LEAD_BYTES = 48;
export const MAX_TIMESTAMP_BYTES = 8;

/** The timestamp of the cluster that starts at `at`, if one does. */
export function clusterTicksAt(bytes: Uint8Array, at: number): number | undefined {
  const cluster = bytes[at + 1] === 0x43 ? elementAt(bytes, at) : undefined;
  if (cluster?.id !== ID.CLUSTER) return undefined;
  at += cluster.headerBytes;
  let child = elementAt(bytes, at);
  if (child?.id === ID.CRC && child.size === 4) child = elementAt(bytes, (at += child.headerBytes + child.size));
  if (child?.id !== ID.TIMESTAMP || child.size > MAX_TIMESTAMP_BYTES || at + child.headerBytes + child.size > bytes.length) return undefined;
  return uintAt(bytes, at + child.headerBytes, child.size);
}

/** The first cluster that starts at or after `offset` and before `limit`, with its time in ticks. */
export async function findCluster(window: ByteWindow, offset: number, limit: number): Promise<Landmark | undefined> {
  while (offset < limit) {
    if (!window.holds(offset, CLUSTER_LEAD_BYTES)) await window.load(offset, CLUSTER_LEAD_BYTES);
    if (offset >= window.end) return undefined;
    const time = clusterTicksAt(window.bytes, offset - window.start);
    if (time !== undefined) return { offset, time };
    const next = window.bytes.indexOf(ID.CLUSTER >> 24, offset - window.start + 1);
    offset = next < 0 ? window.end : window.start + next;
  }
  return undefined;
}
