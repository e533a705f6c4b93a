const BAR_COLUMNS = 40;

/** Prints the requests as the server saw them, in milliseconds from the date `from`. */
export function printWaterfall(title, requests, from, to) {
  const column = (date) => Math.round(BAR_COLUMNS * Math.min(1, Math.max(0, (date - from) / (to - from))));
  console.error(`\n${title} after ${Math.round(to - from)} ms\n asked   done     KB`);
  for (const { path, start, bytes, askedAt, doneAt } of requests) {
    const figures = [Math.round(askedAt - from), doneAt ? Math.round(doneAt - from) : '-', (bytes / 1024).toFixed(1)].map((figure) => `${figure}`.padStart(6));
    const bar = ' '.repeat(column(askedAt)).padEnd(column(doneAt ?? to), '#').padEnd(BAR_COLUMNS);
    console.error(`${figures.join(' ')} |${bar}| ${path}${start ? ` from ${start}` : ''}`);
  }
}
