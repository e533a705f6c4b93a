// Listens on the audio thread and posts only what it is asked for, so that it costs next to nothing.
/* global AudioWorkletProcessor, registerProcessor, sampleRate */
const QUIET = 1e-4;

registerProcessor('bench-ear', class extends AudioWorkletProcessor {
  hasSounded = false;
  isInMark = false;
  recording;
  recordedFrames = 0;

  constructor({ processorOptions: { recordSeconds } }) {
    super();
    if (recordSeconds) this.recording = new Float32Array(Math.ceil((recordSeconds * sampleRate) / 128) * 128);
  }

  process([[left, right]]) {
    let [energy, agreement] = [0, 0];
    for (let frame = 0; left && frame < left.length; frame++) {
      energy += left[frame] ** 2;
      agreement += left[frame] * right[frame];
    }
    if (energy > 128 * QUIET ** 2) this.hear(agreement < -energy / 2);
    if (this.hasSounded && this.recording) this.record(left);
    return true;
  }

  hear(isInMark) {
    if (!this.hasSounded) this.port.postMessage({ type: 'sound', at: Date.now() });
    if (isInMark && !this.isInMark) this.port.postMessage({ type: 'mark', at: Date.now() });
    this.hasSounded = true;
    this.isInMark = isInMark;
  }

  record(samples) {
    if (samples) this.recording.set(samples, this.recordedFrames);
    if ((this.recordedFrames += 128) < this.recording.length) return;
    this.port.postMessage({ type: 'recording', at: Date.now(), samples: this.recording }, [this.recording.buffer]);
    this.recording = undefined;
  }
});
