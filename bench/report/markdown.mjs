const line = (cells) => `| ${cells.join(' | ')} |`;

export function table([head, ...rows]) {
  return [line(head), line(head.map(() => '---')), ...rows.map(line)].join('\n');
}

export function figure(value, unit) {
  if (!Number.isFinite(value)) return 'not measured';
  const digits = unit === '×' ? 2 : Number(Math.abs(value) < 100 && !Number.isInteger(value) && unit !== 'ms');
  return `${value.toFixed(digits)} ${unit}`.trim();
}

/** A figure that may be at most `limit`. */
export const target = (name, value, limit, unit = '') => ({ name, value, limit, unit, isMet: value <= limit });

export function targetTable(targets) {
  const rows = targets.map(({ name, value, limit, unit, isMet }) => [name, figure(value, unit), `${limit} ${unit}`.trim(), isMet ? 'met' : '**missed**']);
  return table([['Target', 'Measured', 'At most', 'Result'], ...rows]);
}

/** A table of the results of `comparePlayback`. */
export function playbackTable(subjects, results) {
  const rows = results.map(({ firstSoundMs, seekMs, megabytes, cpuPercent, scriptKilobytes }, index) => [
    subjects[index].name, figure(firstSoundMs, 'ms'), figure(seekMs, 'ms'), figure(megabytes, 'MB'), figure(cpuPercent, '%'), figure(scriptKilobytes, 'KB'),
  ]);
  return table([['', 'First sound', 'Seek to 3:20', 'Memory', 'CPU, of a core', 'Script by first sound'], ...rows]);
}
