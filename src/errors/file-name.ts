const MAX_NAME_LENGTH = 120;

/** What to call a file in messages and labels. Never the query string, which may hold a signature. */
export function fileNameOf(source: string | object): string {
  if (typeof source !== 'string') return (source as Partial<File>).name || ('stream' in source ? 'The file' : 'The audio');
  if (/^\s*(data|blob):/i.test(source)) return 'The file';
  const path = source.replace(/[?#].*/s, '').replace(/\/\/[^/]*@/, '//');
  const name = path.split('/').findLast(Boolean) ?? 'The file';
  try {
    return decodeURIComponent(name).slice(0, MAX_NAME_LENGTH);
  } catch {
    return name.slice(0, MAX_NAME_LENGTH);
  }
}
