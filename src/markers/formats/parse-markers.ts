import { decodeText } from '../../text/decode-text.js';
import type { Marker } from '../marker.js';
import { Findings, MAX_MARKER_FILE_BYTES, quoted } from './findings.js';
import { readCues } from './read-cues.js';
import { readJson } from './read-json.js';
import { readLabels } from './read-labels.js';

/** How `parseMarkers` tells of faults. */
export interface ParseMarkersOptions {
  /** What messages call the file. */
  name?: string;
  /** Called once if entries were left out, with the place and the cause of the first. */
  onWarning?(message: string): void;
}

function read(text: string, findings: Findings): void {
  if (/^\s*(\{|\[\s*[{\]])/.test(text)) return readJson(text, findings);
  // Text that was converted twice has two returns before each line feed.
  const lines = text.split(/\r{0,2}\n|\r/);
  const firstIndex = lines.findIndex((line) => line.trim());
  const isWebVtt = /^\s*WEBVTT/.test(text);
  const labelIndex = lines.findIndex((line) => /^\s*"?\d+([.,]\d+)?"?(\t *\S| +\d)/.test(line));
  const cueIndex = lines.findIndex((line) => /^\s*\d+:\d/.test(line) && line.includes('-->'));
  if (isWebVtt || cueIndex >= 0) return readCues(lines, isWebVtt, findings);
  if (labelIndex >= 0 || firstIndex < 0) return readLabels(lines, findings);
  throw new SyntaxError(`${findings.name}, line ${firstIndex + 1}: ${quoted(lines[firstIndex])} is not the start of WebVTT, SRT, Audacity labels or JSON.`);
}

/** Reads WebVTT, SRT, Audacity labels, aeneas JSON or what `toMarkersJson` writes, and gives the markers by their start. Throws if none can be read. */
export function parseMarkers(file: string | ArrayBuffer | Uint8Array, { name = 'The marker file', onWarning }: ParseMarkersOptions = {}): Marker[] {
  const size = typeof file === 'string' ? file.length : file?.byteLength;
  if (size === undefined) throw new TypeError('parseMarkers takes the text or the bytes of a file.');
  if (size > MAX_MARKER_FILE_BYTES) throw new RangeError(`${name} is larger than the limit of 16 MB.`);
  const text = typeof file === 'string' ? file : decodeText(new Uint8Array(file));
  const findings = new Findings(name);
  // DOS programs end a file with a control character.
  read(text.replace(/^\ufeff+/, '').slice(0, text.endsWith('\x1a') ? -1 : undefined), findings);
  const { markers, firstFault, faultCount } = findings;
  if (faultCount && !markers.length) throw new SyntaxError(`${firstFault} No marker could be read.`);
  if (faultCount) onWarning?.(`${firstFault} ${faultCount > 1 ? `This entry and ${faultCount - 1} more were` : 'This entry was'} left out.`);
  return markers.sort((a, b) => a.start - b.start);
}
