// Renders the mix to a file or an AudioBuffer.
export { exportMix, exportStems, renderMix, streamMix } from './export/export-mix.js';
export type { ExportFormat, ExportOptions, ExportReport, RenderOptions } from './export/export-options.js';
