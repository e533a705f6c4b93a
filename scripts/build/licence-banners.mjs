// A Rollup plugin that ends each file with one notice for each library in it.
import { existsSync, readFileSync } from 'node:fs';

/** The names of the npm packages that the given module paths belong to. */
export function packagesOf(paths) {
  const names = paths.map((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path.replaceAll('\\', '/'))?.[1]);
  return [...new Set(names.filter(Boolean))].sort();
}

/** What a package has compiled into itself under another licence. */
const EMBEDDED = { '@mediabunny/mp3-encoder': 'with LAME 3.100 (https://lame.sourceforge.io), LGPL-2.0-or-later' };

function noticeFor(name) {
  const folder = new URL(`../../node_modules/${name}/`, import.meta.url);
  const { version, license } = JSON.parse(readFileSync(new URL('package.json', folder), 'utf8'));
  // In the GNU and Mozilla licences such a line is about the licence's own text.
  const copyright = /^(BSD|MIT)/.test(license) && existsSync(new URL('LICENSE', folder)) ? /^Copyright.*$/m.exec(readFileSync(new URL('LICENSE', folder), 'utf8'))?.[0].trim() : undefined;
  return [`${name} ${version}`, license, copyright?.replace(/\.? All rights reserved\.$/, ''), EMBEDDED[name]].filter(Boolean).join(', ');
}

export function licenceBanners() {
  return {
    name: 'licence-banners',
    renderChunk(code, { modules }) {
      const notices = packagesOf(Object.keys(modules).filter((id) => modules[id].renderedLength > 0)).map(noticeFor);
      if (notices.length === 0) return null;
      // At the end, where it moves nothing that the source map points to.
      return { code: `${code}\n/*! @license\n${notices.join('\n')}\nSee THIRD-PARTY-NOTICES.md in multitrack-player. */`, map: null };
    },
  };
}
