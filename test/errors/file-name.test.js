import { expect } from 'chai';
import { fileNameOf } from '../../src/errors/file-name.js';

describe('the name of a file in messages', () => {
  for (const [url, name] of [
    ['https://example.com/songs/lead%20vocal.mp3?signature=secret/x#t=1', 'lead vocal.mp3'],
    ['https://user:secret@example.com/', 'example.com'],
    ['100%.wav', '100%.wav'],
    ['data:audio/wav;base64,UklGRg==', 'The file'],
  ]) {
    it(`is "${name}" for ${url}`, () => expect(fileNameOf(url)).to.equal(name));
  }

  it('is the name of a File', () => expect(fileNameOf(new File([], 'take 2.wav'))).to.equal('take 2.wav'));
});
