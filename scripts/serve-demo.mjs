// Serves the demo on port 8000, or PORT, or the next one that is free.
import { serveFolders } from './demo-server.mjs';

const { origin } = await serveFolders({ demo: 'demo', dist: process.env.OUT_DIR || 'dist' }, Number(process.env.PORT || 8000));
console.log(`\nThe demo is at ${origin}/demo/ (Ctrl+C stops it)`);
