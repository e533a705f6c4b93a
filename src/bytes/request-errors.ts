import { PlayerError, type ErrorReason } from '../errors/player-error.js';

/** A failure that another try may get past. */
export class Setback extends PlayerError {
  /** The wait that the server asked for. */
  retryAfterMs = 0;
  /** The browser gave neither a reply nor a reason, which is also how missing CORS looks. */
  unexplained = false;

  constructor(message: string, reason: ErrorReason = 'network') {
    super(reason, message);
  }
}

export function connectionSetback(name: string, cause: string): Setback {
  return new Setback(`${name} could not be fetched: ${cause}. Check the connection and the server.`);
}

export function statusError(name: string, { status, headers }: Response): PlayerError {
  const answer = `${name} could not be fetched: the server answered ${status}.`;
  if (status < 500 && status !== 408 && status !== 429) {
    return new PlayerError('http-status', `${answer} Check its ${isRefusal(status) ? 'credentials or signature' : 'address'}.`);
  }
  const setback = new Setback(`${answer} Try again later.`, 'http-status');
  const retryAfter = headers.get('retry-after') ?? '';
  setback.retryAfterMs = Math.max(0, /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now() || 0);
  return setback;
}

/** Besides 401 and 403, S3 and Google Cloud Storage answer 400 to an expired token, and nginx's secure links 410. */
export function isRefusal(status: number): boolean {
  return [400, 401, 403, 410].includes(status);
}

export function emptyError(name: string): PlayerError {
  return new PlayerError('empty', `${name} is empty. Check that it was uploaded in full.`);
}

/** For a `catch`: lets a failure pass that the browser gave no reason for, and throws any other. */
export function ignoreUnexplained(thrown: unknown): undefined {
  if (thrown instanceof Setback && thrown.unexplained) return undefined;
  throw thrown;
}
