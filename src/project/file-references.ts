import type { SourceObject } from '../core/player-options.js';
import { PlayerError } from '../errors/player-error.js';
import type { FileReference } from './project.js';

const references = new WeakMap<object, FileReference>();
/** The files that this page has seen in a project, for as long as something else holds them. */
const knownFiles = new Map<string, WeakRef<Blob>>();

/** Takes the place of a file that was not found. It is opened as a feed is, so only its own clips fail. */
class MissingFile {
  readonly name: string;

  constructor(reference: FileReference) {
    this.name = reference.name;
    references.set(this, reference);
  }

  playInto(): never {
    throw new PlayerError('unreadable', `${this.name} is missing. Open the project together with this file.`);
  }
}

export const isMissing = (source: unknown): source is MissingFile => source instanceof MissingFile;
export const isBlob = (value: unknown): value is Blob => typeof (value as Blob | undefined)?.arrayBuffer === 'function' && typeof (value as Blob).slice === 'function' && 'size' in (value as Blob);

/** `randomUUID` exists only in secure contexts. */
export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(10)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function remember(file: Blob, reference: FileReference): void {
  references.set(file, reference);
  knownFiles.set(reference.id, new WeakRef(file));
}

export function referenceTo(file: Blob | MissingFile): FileReference {
  if (isBlob(file) && !references.has(file)) {
    const id = randomId();
    remember(file, { id, name: (file as File).name || `audio-${id.slice(0, 6)}`, size: file.size });
  }
  return references.get(file) as FileReference;
}

/** Systems differ in how they spell accents, and a browser numbers a download whose name is taken. */
const looseName = (name: string = ''): string => name.normalize().toLowerCase().replace(/ ?\(\d+\)(?=\.\w+$|$)/, '').replace(/[^\p{L}\p{N}]/gu, '');

/** Finds the files of one project: those that the page still has by their id, and the `given` ones by name and size. */
export function fileFinder(given: Iterable<Blob>): (reference: FileReference) => SourceObject {
  const unused = new Set(given as Iterable<File>);
  const found = new Map<string, SourceObject>();
  function search(reference: FileReference): SourceObject {
    const known = knownFiles.get(reference.id)?.deref();
    const sized = [...unused].filter(({ size }) => size === reference.size);
    const file = known?.size === reference.size ? known
      : sized.find(({ name }) => name === reference.name) ?? sized.find(({ name }) => looseName(name) === looseName(reference.name));
    if (!file) return new MissingFile(reference) as unknown as SourceObject;
    unused.delete(file as File);
    remember(file, reference);
    return file;
  }
  return (reference) => {
    const file = found.get(reference.id) ?? search(reference);
    found.set(reference.id, file);
    return file;
  };
}
