// Turns dropped files into strips, and keeps the markup in step with the mix.
import { Player } from '../dist/core.js';
import '../dist/multitrack-player.js';
import { showCode } from './show-code.js';
import { announce } from './site.js';
import { takeFiles } from './take-files.js';
import { writeMarkup } from './write-markup.js';

const SAMPLE_STEMS = ['drums', 'bass', 'keys', 'lead'];

const player = document.querySelector('multitrack-player');
const form = document.querySelector('form');
const names = document.querySelector('#names');
const problems = document.querySelector('#problems');
const code = document.querySelector('.markup code');

function refresh() {
  const { heading, folder, script } = form.elements;
  const markup = writeMarkup(player, { title: heading.value.trim(), folder: folder.value.trim(), script: script.value.trim() });
  if (code.textContent !== markup) showCode(code, markup, 'html');
}

/** The labels of a file's audio tracks. It rejects with the player's own error if none can play. */
function labelsIn(file) {
  const probe = new Player({ srcObject: file, computePeaks: 'never' });
  return new Promise((resolve, reject) => {
    probe.addEventListener('loadedmetadata', () => resolve(probe.tracks.map(({ label }) => label)));
    probe.addEventListener('error', () => reject(probe.error));
  }).finally(() => (probe.srcObject = null));
}

function addStrip(file, label, track) {
  const strip = Object.assign(document.createElement('track-strip'), { srcObject: file, label, track });
  const row = document.querySelector('template').content.firstElementChild.cloneNode(true);
  const [caption, input, remove] = row.querySelectorAll('span, input, button');
  caption.textContent = track ? `${file.name}, track ${track}` : file.name;
  remove.setAttribute('aria-label', `Remove ${caption.textContent}`);
  input.value = label;
  input.addEventListener('input', () => (strip.label = input.value || label));
  remove.addEventListener('click', () => {
    ((row.nextElementSibling ?? row.previousElementSibling)?.querySelector('button') ?? document.querySelector('[type=file]')).focus();
    row.remove();
    strip.remove();
    announce(`${caption.textContent} is removed.`);
  });
  names.append(row);
  player.append(strip);
}

async function addFile(file) {
  // The markup has only the name to tell files apart by.
  if (player.tracks.some(({ srcObject }) => srcObject.name === file.name)) throw new Error(`${file.name} is in the mix already. Rename the file to add it again.`);
  const labels = await labelsIn(file);
  if (labels.length === 1) addStrip(file, file.name.replace(/(.)\.\w+$/, '$1'));
  else labels.forEach((label, index) => addStrip(file, label, index + 1));
}

const showProblem = ({ message }) => problems.append(Object.assign(document.createElement('p'), { textContent: message }));

/** Files are added one by one, so that the strips keep their order. */
let queue = Promise.resolve();
function addFiles(files) {
  problems.replaceChildren();
  for (const file of files) queue = queue.then(async () => addFile(await file)).catch(showProblem);
  queue = queue.then(() => announce(`Tracks in the mix: ${player.tracks.length}.`));
}

takeFiles(addFiles);
document.querySelector('#sample').addEventListener('click', () => {
  addFiles(SAMPLE_STEMS.map(async (name) => new File([await (await fetch(`media/${name}.mp3`)).blob()], `${name}.mp3`)));
});

form.addEventListener('submit', (event) => event.preventDefault());
form.addEventListener('input', () => {
  player.querySelector('[slot=heading]').textContent = form.elements.heading.value;
  refresh();
});
form.elements.meters.addEventListener('input', ({ target }) => (player.meters = target.checked));
for (const type of ['addtrack', 'removetrack', 'trackchange', 'volumechange', 'ratechange']) player.addEventListener(type, refresh);
// As with <audio>, no event tells of a change to the loop, so the markup follows what the hand does in the player.
for (const type of ['click', 'pointerup', 'keyup', 'input']) player.addEventListener(type, () => setTimeout(refresh));
refresh();
