// The build writes this module: see scripts/build/scripts-as-text.mjs.

/** A module's source in pieces. A piece that is itself a script stands for that script's URL in an import. */
export type ScriptText = readonly (string | ScriptText)[];

/** The worker, its chunks and the worklet, by their paths in dist/. */
export declare const SCRIPT_TEXTS: Readonly<Record<string, () => Promise<{ default: ScriptText }>>>;
