const DATABASE_NAME = 'multitrack-player';

/** `works` and `takes` are keyed by their `id`, `files` by a file's id, and `samples` by a take's id and a count. */
const STORE_NAMES = ['works', 'files', 'takes', 'samples'] as const;
export type StoreName = (typeof STORE_NAMES)[number];

let connection: Promise<IDBDatabase> | undefined;

export function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new DOMException('The request failed.', 'UnknownError'));
  });
}

async function connect(): Promise<IDBDatabase> {
  const request = indexedDB.open(DATABASE_NAME, 1);
  request.onupgradeneeded = () => STORE_NAMES.forEach((name) => request.result.createObjectStore(name));
  const database = await resultOf(request);
  // Another tab deletes or upgrades it, or the user clears the site's data. The next use connects again.
  database.onversionchange = database.onclose = () => {
    database.close();
    connection = undefined;
  };
  return database;
}

/** Runs `work`, which may wait only for its own requests, as one transaction: all of it is stored, or none. */
export async function transact<Result>(names: readonly StoreName[], work: (...stores: IDBObjectStore[]) => Result | Promise<Result>): Promise<Result> {
  let transaction: IDBTransaction;
  try {
    transaction = (await (connection ??= connect())).transaction(names, 'readwrite');
  } catch (thrown) {
    connection = undefined;
    throw thrown;
  }
  const ended = new Promise<boolean>((resolve) => {
    transaction.oncomplete = () => resolve(true);
    transaction.onabort = () => resolve(false);
  });
  try {
    const result = await work(...names.map((name) => transaction.objectStore(name)));
    if (await ended) return result;
    throw new DOMException('The browser did not store the data.', 'AbortError');
  } catch (thrown) {
    const cause = transaction.error ?? thrown;
    try {
      transaction.abort();
    } catch {
      // It has ended already.
    }
    throw cause;
  }
}
