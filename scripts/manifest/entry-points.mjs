// The package's entry points, from the `exports` of package.json.
import { readFileSync } from 'node:fs';

/** `name` is the file's in src/ and dist/, and `summary` the comment that it starts with. */
export function readEntryPoints({ name: packageName, exports }) {
  return Object.entries(exports).filter(([, target]) => target.types).map(([path, target]) => {
    const [, name] = /^\.\/dist\/(.+)\.d\.ts$/.exec(target.types);
    const [comment] = /^(\/\/.*\r?\n)*/.exec(readFileSync(`src/${name}.ts`, 'utf8'));
    return { name, specifier: packageName + path.slice(1), isMain: path === '.', summary: comment.replace(/^\/\/|\s+$/gm, '').replace(/\s+/g, ' ').trim() };
  });
}
