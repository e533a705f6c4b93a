import { plainText } from './cue-text.js';
import { type Findings, quoted } from './findings.js';

const ARROW = '-->';

interface Cue {
  readonly lineIndex: number;
  readonly text: string[];
}

/** The first line and the end of each run of lines that are not blank. */
function* blocksOf(lines: readonly string[]): Generator<[first: number, end: number]> {
  for (let first = 0, end = 0; first < lines.length; first = ++end) {
    while (lines[end]?.trim()) end++;
    if (end > first) yield [first, end];
  }
}

/** Reads WebVTT and SRT, which differ in little but their header and their tags. */
export function readCues(lines: readonly string[], isWebVtt: boolean, findings: Findings): void {
  let cue: Cue | undefined;
  const finishCue = (): void => {
    if (!cue) return;
    const [start, rest] = lines[cue.lineIndex].split(ARROW).map((side) => side.trim());
    findings.add(`line ${cue.lineIndex + 1}`, [start, rest.split(/\s/, 1)[0]], plainText(cue.text.join('\n'), isWebVtt));
    cue = undefined;
  };
  for (const [first, end] of blocksOf(lines)) {
    const block = lines.slice(first, end);
    const isTiming = (line: string, at: number): boolean => line.includes(ARROW) && (/^\s*\d+:\d/.test(line) || (at < 2 && /\d:\d/.test(line)));
    if (block.some(isTiming)) {
      finishCue();
      for (const [at, line] of block.entries()) {
        if (isTiming(line, at)) {
          // Without a blank line between two cues, the second one's number has been taken for text.
          if (cue && !isWebVtt && /^\d+$/.test(block[at - 1].trim())) cue.text.pop();
          finishCue();
          cue = { lineIndex: first + at, text: [] };
        } else cue?.text.push(line);
      }
    } else if (cue && !isWebVtt && !/^\s*\d+(:\d|\s*$)/.test(block[0])) {
      cue.text.push(block.join('\n'));
    } else if (!/^\s*(WEBVTT|NOTE|STYLE|REGION)\b/.test(block[0])) {
      const at = Math.max(0, block.findIndex((line) => /\d:\d/.test(line)));
      finishCue();
      findings.leaveOut(`line ${first + at + 1}`, `${quoted(block[at])} is not a timing such as 00:01.000 --> 00:02.000`);
    }
  }
  finishCue();
}
