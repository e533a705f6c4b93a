import { writeFileSync } from 'node:fs';
import { renderToString } from 'react-dom/server';
import { probe } from './src/probe.js';

writeFileSync('probe.html', `<!doctype html><link rel="icon" href="data:,"><div id="root">${renderToString(probe)}</div>
<script type="module">
  import { hydrateRoot } from 'react-dom/client';
  import { probe } from '/src/probe.js';
  hydrateRoot(document.getElementById('root'), probe);
</script>`);
