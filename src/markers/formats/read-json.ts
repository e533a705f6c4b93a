import { type Findings, JSON_VERSION, quoted } from './findings.js';

type Fields = Record<string, unknown>;

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value ? value as Fields : {});
const textOf = (value: unknown): string => (typeof value === 'object' ? '' : String(value ?? ''));

function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (thrown) {
    const { message } = thrown as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position ? text.slice(0, Number(position)).split(/\r\n?|\n/).length : /line (\d+)/.exec(message)?.[1];
    throw new SyntaxError(`${name}${line ? `, line ${line}` : ''}: this is not valid JSON (${message.replace(/\s+/g, ' ')}).`);
  }
}

/** Reads our own form, a bare list of markers, or the top level of an aeneas sync map. */
export function readJson(text: string, findings: Findings): void {
  const { name } = findings;
  const file = parseJson(text, name);
  const { version = JSON_VERSION, markers = file, fragments } = fieldsOf(file);
  if (Array.isArray(fragments)) {
    for (const [index, { begin, end, lines }] of fragments.map(fieldsOf).entries()) {
      findings.add(`fragment ${index + 1}`, [begin, end], [lines].flat().map(textOf).join('\n'));
    }
    return;
  }
  if (!Array.isArray(markers)) throw new SyntaxError(`${name} is JSON, but has no list named "markers" or "fragments".`);
  if (textOf(version) !== String(JSON_VERSION)) {
    throw new SyntaxError(`${name} has version ${quoted(version)}, and this player reads version ${JSON_VERSION}. Update the player.`);
  }
  for (const [index, marker] of markers.map(fieldsOf).entries()) {
    findings.add(`marker ${index + 1}`, [marker.start, marker.end ?? marker.start], textOf(marker.label), marker);
  }
}
