// The page around the players: copy buttons, and dropped or chosen files. The players themselves need no script.

const announce = (text) => (document.querySelector('#announcement').textContent = text);

async function copyMarkup(button) {
  const code = button.parentElement.querySelector('code');
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = 'Copied';
    announce('The markup is copied.');
  } catch {
    // Plain http has no clipboard.
    getSelection().selectAllChildren(code);
    button.textContent = 'Selected';
    announce('The markup is selected, for you to copy.');
  }
  setTimeout(() => (button.textContent = 'Copy'), 2000);
}

async function playFiles(files) {
  if (files.length === 0) return;
  await customElements.whenDefined('multitrack-player');
  const player = document.createElement('multitrack-player');
  if (files.length === 1) player.srcObject = files[0];
  else player.append(...files.map((file) => Object.assign(document.createElement('track-strip'), { srcObject: file })));
  document.querySelector('#own-player').replaceChildren(player);
  document.querySelector('#own-files').scrollIntoView();
  // The player itself shows a file that it cannot play, or that the browser wants a click first.
  player.play().catch(() => {});
}

for (const button of document.querySelectorAll('.markup button')) button.addEventListener('click', () => copyMarkup(button));

document.querySelector('input[type=file]').addEventListener('change', ({ target }) => {
  playFiles([...target.files]);
  // So that the same file can be chosen again.
  target.value = '';
});

const carriesFiles = (event) => event.dataTransfer.types.includes('Files');
document.addEventListener('dragover', (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  document.body.classList.add('dragging');
});
document.addEventListener('dragleave', (event) => {
  if (!event.relatedTarget) document.body.classList.remove('dragging');
});
document.addEventListener('drop', (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  document.body.classList.remove('dragging');
  playFiles([...event.dataTransfer.files]);
});

// One player at a time. Media events do not bubble, so this one is caught on its way down.
document.addEventListener('play', ({ target }) => {
  for (const player of document.querySelectorAll('multitrack-player')) if (player !== target) player.pause();
}, { capture: true });
