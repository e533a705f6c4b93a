/** The bytes from `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** One stretch that covers all its members. */
export interface Cluster<Member extends Span> {
  start: number;
  end: number;
  members: Member[];
}

/** Joins spans that lie at most `maxGapBytes` apart, while the result stays within `maxBytes`. */
export function clusterSpans<Member extends Span>(spans: readonly Member[], maxGapBytes: number, maxBytes: number): Cluster<Member>[] {
  const clusters: Cluster<Member>[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = clusters.at(-1);
    if (last && span.start <= last.end + maxGapBytes && span.end <= Math.max(last.end, last.start + maxBytes)) {
      last.end = Math.max(last.end, span.end);
      last.members.push(span);
    } else {
      clusters.push({ start: span.start, end: span.end, members: [span] });
    }
  }
  return clusters;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** What is left of `spans` outside `cut`. */
export function withoutSpan(spans: readonly Span[], cut: Span): readonly Span[] {
  if (cut.end <= cut.start || !spans.some((span) => overlaps(span, cut))) return spans;
  return spans
    .flatMap(({ start, end }) => [{ start, end: Math.min(end, cut.start) }, { start: Math.max(start, cut.end), end }])
    .filter(({ start, end }) => start < end);
}
