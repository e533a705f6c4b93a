// Shows each look's markup and stylesheet, read from the look itself. The looks need no script.
import { showCode } from './show-code.js';

function markupOf(player) {
  const indent = /^ *(?=<\/multitrack-player>)/m.exec(player.outerHTML)[0];
  return player.outerHTML.replaceAll(`\n${indent}`, '\n').replaceAll('=""', '').replaceAll('"media/', '"');
}

await Promise.all([...document.querySelectorAll('section')].map(async (section) => {
  const [html, css] = section.querySelectorAll('.markup code');
  showCode(html, markupOf(section.querySelector('multitrack-player')), 'html');
  showCode(css, (await (await fetch(`looks/${section.id}.css`)).text()).trim(), 'css');
}));
