import { bytesPerSample, deinterleave, type SampleEncoding } from '../pcm/sample-conversion.js';
import { PlanarBuffer } from './planar-buffer.js';

const SAMPLE_TYPES: Record<string, SampleEncoding['type']> = { u8: 'uint8', s16: 'int16', s32: 'int32', f32: 'float32' };

/** Copies a decoder's outputs in the format they come in, since a converting `copyTo` of surround can crash Safari. */
export class AudioDataCopier {
  readonly #sampleRate: number;
  #bytes = new Uint8Array(0);

  constructor(sampleRate: number) {
    this.#sampleRate = sampleRate;
  }

  /** Appends `data` to `output`, fitted to the track's rate and channels if the stream has changed them. */
  append(data: AudioData, output: PlanarBuffer): void {
    const { numberOfChannels, sampleRate } = data;
    if (numberOfChannels === output.planes.length && sampleRate === this.#sampleRate) return this.#copy(data, output);
    const unfitted = new PlanarBuffer(numberOfChannels);
    this.#copy(data, unfitted);
    output.append(unfitted.view().map((plane) => (sampleRate === this.#sampleRate ? plane : stretch(plane, this.#sampleRate / sampleRate))));
  }

  #copy(data: AudioData, output: PlanarBuffer): void {
    const { format, numberOfFrames } = data;
    output.reserve(numberOfFrames);
    const { planes, frameCount: at } = output;
    if (format === 'f32-planar') {
      for (let planeIndex = 0; planeIndex < planes.length; planeIndex++) data.copyTo(planes[planeIndex].subarray(at), { planeIndex });
    } else {
      const [name, planar] = (format ?? '').split('-');
      const encoding = { type: SAMPLE_TYPES[name], littleEndian: true };
      if (!encoding.type) throw new Error(`unknown sample format ${format}`);
      const size = numberOfFrames * bytesPerSample(encoding.type) * (planar ? 1 : planes.length);
      if (this.#bytes.length < size) this.#bytes = new Uint8Array(size);
      const bytes = this.#bytes.subarray(0, size);
      for (let planeIndex = 0; planeIndex < (planar ? planes.length : 1); planeIndex++) {
        data.copyTo(bytes, { planeIndex });
        deinterleave(bytes, encoding, planar ? [planes[planeIndex]] : planes, at);
      }
    }
    output.frameCount += numberOfFrames;
  }
}

/** Linear interpolation: rough, but it keeps sound and lock where SBR starts or stops unannounced. */
function stretch(samples: Float32Array, ratio: number): Float32Array {
  return Float32Array.from({ length: Math.round(samples.length * ratio) }, (_, i) => {
    const before = Math.floor(i / ratio);
    const after = Math.min(before + 1, samples.length - 1);
    return samples[before] + (samples[after] - samples[before]) * (i / ratio - before);
  });
}
