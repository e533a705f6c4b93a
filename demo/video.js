// The page around the player: the offset's slider. The video itself needs no script.

/** The recording's microphone is this much too late. */
const LATE_MS = 200;

const slider = document.querySelector('#offset');
const status = document.querySelector('#announcement');
const microphone = document.querySelector('track-strip[label=Microphone]');

function showOffset(seconds) {
  const ms = Math.round(seconds * 1000);
  slider.value = ms;
  document.querySelector('#shown-offset').textContent = `"${seconds}"`;
  document.querySelector('output').value = slider.ariaValueText = `${ms} ms`.replace('-', '−');
}

// The strip has a field for the offset too, so the page shows what the player says.
document.querySelector('multitrack-player').addEventListener('trackchange', ({ track }) => track.label === 'Microphone' && showOffset(track.offset));

slider.addEventListener('input', () => (microphone.offset = slider.valueAsNumber / 1000));

document.querySelector('#correct').addEventListener('click', () => {
  microphone.offset = -LATE_MS / 1000;
  status.textContent = `The microphone now plays ${LATE_MS} milliseconds earlier.`;
});
