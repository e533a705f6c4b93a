/** From `from` up to, but without, `to`. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** The parts of `whole` that none of `covered` holds, in order. */
export function gapsIn(whole: Range, covered: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let { from } = whole;
  for (const range of [...covered].sort((a, b) => a.from - b.from)) {
    if (range.from >= whole.to) break;
    if (range.to <= range.from) continue;
    if (range.from > from) gaps.push({ from, to: range.from });
    from = Math.max(from, range.to);
  }
  if (from < whole.to) gaps.push({ from, to: whole.to });
  return gaps;
}
