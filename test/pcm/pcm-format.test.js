import { expect } from 'chai';
import { completeFormat, parseFormat, printFormat } from '../../src/pcm/pcm-format.js';

describe('format strings', () => {
  it('are read in any order, case and spacing', () => {
    for (const text of ['int16 be stereo planar 44100', '\ufeff PLANAR,\t44.1 kHz; 2-channel\u00a0Int16 BE\r\n', '2ch 44100Hz be planar int16 stereo']) {
      expect(parseFormat(text), text).to.eql({ type: 'int16', littleEndian: false, channels: 2, interleaved: false, sampleRate: 44100 });
    }
  });

  it('are printed so that they read back', () => {
    for (const text of ['int16 le mono 24000', 'float32 be 5.1 planar 96000', 'ndarray 12-channel interleaved', '']) expect(printFormat(parseFormat(text))).to.equal(text);
    expect(printFormat({ type: 'float32', channels: 2 }, { type: 'float32' })).to.equal('stereo');
  });

  it('need only a type and a rate for raw bytes', () => {
    expect(completeFormat('mulaw 8000')).to.eql({ type: 'ulaw', littleEndian: true, channels: 1, interleaved: true, sampleRate: 8000 });
    expect(() => completeFormat('mono 8000')).to.throw('lacks a sample type');
  });

  it('name the word that is wrong', () => {
    const faults = { 'int16 Sterio': 'unknown word "Sterio"', 'constructor': 'unknown word "constructor"', 'mono quad': 'both "mono" and "quad"', 'int16 2': '"2", but a rate', '0-channel': '"0-channel", but' };
    for (const [text, words] of Object.entries(faults)) expect(() => parseFormat(text)).to.throw(TypeError, words);
  });
});
