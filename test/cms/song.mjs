// Three stems with a mix in which every setting can be heard, and the docs' own examples.
import { readFileSync } from 'node:fs';
import { makeStems, untilInPage } from '../pages/stage.mjs';

/** `mix` has `/1.wav` at half its level, `/2.wav` at its own, and `/3.wav` muted. */
export async function makeSong(seconds = 4) {
  const { files } = await makeStems({ count: 3, seconds });
  const [first, second] = await Promise.all([1, 2].map((firstSeed) => makeStems({ count: 1, seconds, firstSeed })));
  return { files, mix: first.mix.map((sample, frame) => sample / 2 + second.mix[frame]) };
}

/** The first block of code in `language` after a heading of docs/cms.md. */
export function snippet(heading, language) {
  const page = readFileSync('docs/cms.md', 'utf8').replaceAll('\r\n', '\n');
  return new RegExp(`^#+ ${heading}\n[^]*?\`\`\`${language}\n([^]*?)\`\`\``, 'm').exec(page)[1];
}

/** Makes the page's player `window.player`, and waits until it has its strips. */
export async function findPlayer(page, trackCount = 3) {
  await untilInPage(page, (count) => (window.player = document.querySelector('multitrack-player'))?.tracks?.length === count, trackCount);
}

/** The labels as the strips show them. */
export const shownLabels = (page) => page.locator('[part=label]').evaluateAll((labels) => (
  labels.sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top).filter((label) => label.checkVisibility()).map((label) => label.textContent)));
