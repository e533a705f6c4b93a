import { type Findings, secondsIn } from './findings.js';

/** Reads Audacity's labels: a start, an end that may be missing, and text, with tabs between them. */
export function readLabels(lines: readonly string[], findings: Findings): void {
  for (const [index, untrimmed] of lines.entries()) {
    const line = untrimmed.trim();
    // A backslash opens the frequencies of the label above.
    if (!line || line.startsWith('\\')) continue;
    const [, start, rest] = /^(\S+)\s*(.*)/s.exec(line) ?? [];
    const [, second = '', label = ''] = /^(\S+)\s*(.*)/s.exec(rest) ?? [];
    const hasEnd = secondsIn(second) >= 0 || rest.startsWith(`${second}\t`);
    findings.add(`line ${index + 1}`, [start, hasEnd ? second : start], hasEnd ? label : rest);
  }
}
