import type { Urgency } from './request-queue.js';
import { clusterSpans, type Span } from './spans.js';

/** By urgency. Whatever is not urgent stays small, because it cannot be taken off the link when a seek comes. */
const MAX_REQUEST_BYTES = [1024 * 1024, 256 * 1024, 256 * 1024] as const;
/** Wide enough for other audio tracks' chunks, and cheaper than a round trip; narrower than most chunks of video. */
const MAX_GAP_BYTES = 32 * 1024;
const TINY_REQUEST_BYTES = 8 * 1024;
const ROUNDED_REQUEST_BYTES = 16 * 1024;

/** The range to ask for: it begins no later than `lead`, and takes in as much of `wanted` as lies near. */
export function planRequest(lead: Span, wanted: readonly Span[], urgency: Urgency): Span {
  const maxBytes = MAX_REQUEST_BYTES[urgency];
  const nearby = wanted.filter(({ start }) => start >= lead.start - maxBytes / 2 && start < lead.start + maxBytes);
  const { start, end } = clusterSpans([lead, ...nearby], MAX_GAP_BYTES, Infinity).find(({ members }) => members.includes(lead)) ?? lead;
  return { start, end: Math.min(end, start + maxBytes) };
}

/** A lone tiny read is a header, and what follows it is read next. Nothing from `limit` on is added. */
export function roundUp({ start, end }: Span, limit: number): Span {
  return { start, end: end - start < TINY_REQUEST_BYTES ? Math.max(end, Math.min(limit, start + ROUNDED_REQUEST_BYTES)) : end };
}
