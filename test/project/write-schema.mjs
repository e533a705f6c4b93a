// Writes the published schema from the description of the format: node test/project/write-schema.mjs
import { writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const { outputFiles: [{ text }] } = buildSync({ entryPoints: ['src/project/format.ts'], bundle: true, format: 'esm', write: false });
const { projectSchemaText, PROJECT_VERSION } = await import(`data:text/javascript,${encodeURIComponent(text)}`);
writeFileSync(`schema/project-${PROJECT_VERSION}.schema.json`, projectSchemaText());
