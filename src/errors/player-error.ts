const NETWORK = 2;
const DECODE = 3;
const SOURCE_NOT_SUPPORTED = 4;

/** Each reason, with the `MediaError` code that `<audio>` would give for it. */
const CODES = {
  'http-status': SOURCE_NOT_SUPPORTED,
  'cross-origin': SOURCE_NOT_SUPPORTED,
  'network': NETWORK,
  'file-changed': NETWORK,
  'request-hook': NETWORK,
  'unreadable': NETWORK,
  'empty': SOURCE_NOT_SUPPORTED,
  'truncated': SOURCE_NOT_SUPPORTED,
  'unknown-format': SOURCE_NOT_SUPPORTED,
  'no-audio': SOURCE_NOT_SUPPORTED,
  'no-such-track': SOURCE_NOT_SUPPORTED,
  'no-such-channel': SOURCE_NOT_SUPPORTED,
  'unsupported-codec': SOURCE_NOT_SUPPORTED,
  'protected': SOURCE_NOT_SUPPORTED,
  'too-large': SOURCE_NOT_SUPPORTED,
  'damaged': DECODE,
  'bad-peaks': DECODE,
  'bad-project': SOURCE_NOT_SUPPORTED,
  'bad-manifest': SOURCE_NOT_SUPPORTED,
  'missing-library': SOURCE_NOT_SUPPORTED,
  'engine': SOURCE_NOT_SUPPORTED,
} as const;

/** The stable name of what went wrong. */
export type ErrorReason = keyof typeof CODES;

/** An error in a form that survives `postMessage`. */
export interface ErrorRecord {
  readonly reason: ErrorReason;
  readonly message: string;
}

/** A failure whose message names the file, the cause and, where there is one, the way out. */
export class PlayerError extends Error implements ErrorRecord {
  override readonly name: string = 'PlayerError';
  /** The `MediaError` code that `<audio>` would give: 2 network, 3 decoding, 4 source not supported. */
  readonly code: number;
  /** The stable name of what went wrong. */
  readonly reason: ErrorReason;

  constructor(reason: ErrorReason, message: string) {
    super(message);
    this.reason = reason;
    this.code = CODES[reason];
  }
}

/** The message of anything that was thrown. */
export function describeThrown(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Keeps a `PlayerError`; anything else that was thrown while reading `fileName` means it is not as its format says. */
export function toErrorRecord(thrown: unknown, fileName: string): ErrorRecord {
  if (thrown instanceof PlayerError) return { reason: thrown.reason, message: thrown.message };
  return { reason: 'damaged', message: `${fileName} is damaged and cannot be read (${describeThrown(thrown)}).` };
}
