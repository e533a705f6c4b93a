import type { ByteWindow } from '../byte-window.js';
import * as ID from './element-ids.js';
import { readElement, type Segment } from './segment.js';
import type { AudioEntry } from './track-entries.js';

const MAX_TAGS_BYTES = 256 * 1024;

/** The length that ffmpeg and mkvmerge note for each track, or `Infinity`. Tools copy tags along, so it is only a hint. */
export async function readTaggedSeconds(window: ByteWindow, { tagsOffset }: Segment, { uid }: AudioEntry): Promise<number> {
  const tags = (await readElement(window, tagsOffset, ID.TAGS, MAX_TAGS_BYTES))?.all(ID.TAG) ?? [];
  const text = tags
    .filter((tag) => uid !== undefined && tag.child(ID.TARGETS).uint(ID.TAG_TRACK_UID) === uid)
    .flatMap((tag) => tag.all(ID.SIMPLE_TAG))
    .findLast((field) => field.text(ID.TAG_NAME) === 'DURATION')
    ?.text(ID.TAG_STRING);
  return text?.split(':').reduce((seconds, part) => seconds * 60 + Number(part), 0) || Infinity;
}
