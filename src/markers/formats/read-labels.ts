import { type Findings, secondsIn } from './findings.js';

/** Spreadsheets may put every cell in quotes. A label's own quotes stay, unless the times have them too. */
function unquoted(line: string): string {
  return line.startsWith('"') ? line.split('\t').map((cell) => cell.replace(/^"(.*)"$/s, '$1').replaceAll('""', '"')).join('\t') : line;
}

/** Reads Audacity's labels: a start, an end that may be missing, and text, with tabs between them. */
export function readLabels(lines: readonly string[], findings: Findings): void {
  for (const [index, untrimmed] of lines.entries()) {
    const line = unquoted(untrimmed.trim());
    // A backslash opens the frequencies of the label above.
    if (!line || line.startsWith('\\')) continue;
    const [, start, rest] = /^(\S+)\s*(.*)/s.exec(line) ?? [];
    const [, second = '', label = ''] = /^(\S+)\s*(.*)/s.exec(rest) ?? [];
    const hasEnd = secondsIn(second) >= 0 || rest.startsWith(`${second}\t`);
    const lacksStart = !hasEnd && untrimmed.startsWith('\t');
    findings.add(`line ${index + 1}`, [lacksStart ? undefined : start, hasEnd ? second : start], hasEnd ? label : rest);
  }
}
