// A game's side of adaptive music: it says where to go, and draws what it is told.
import { Sections } from '../dist/music.js';
import { announce } from './site.js';

await customElements.whenDefined('multitrack-player');
const player = document.querySelector('multitrack-player');
const sections = new Sections(player);
const scenes = [...document.querySelectorAll('.scenes button')];
const lamps = [...document.querySelectorAll('.beats i')];

function showStory() {
  const { current, queued } = sections;
  for (const scene of scenes) {
    scene.setAttribute('aria-current', scene.dataset.section === current?.name);
    scene.classList.toggle('queued', scene.dataset.section === queued?.to?.name);
  }
  const story = !current ? 'The end.' : queued ? `${current.name}, then ${queued.to?.name ?? 'silence'}.` : `${current.name}.`;
  document.querySelector('#story').textContent = story;
  return story;
}

const light = (beat) => lamps.forEach((lamp, index) => lamp.classList.toggle('lit', index === (beat - 1) % lamps.length));

for (const scene of scenes) {
  scene.addEventListener('click', () => {
    sections.jump(scene.dataset.section);
    // The player shows why it cannot play.
    player.play().catch(() => undefined);
  });
}
for (const type of ['queue', 'cancel', 'change', 'end']) sections.addEventListener(type, () => announce(showStory()));
sections.addEventListener('beat', ({ count }) => light(count));
player.addEventListener('pause', () => light(0));
