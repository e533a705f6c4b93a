// The copy button, and a playhead that waits at the loop. The player itself needs no script.

const player = document.querySelector('multitrack-player');
const button = document.querySelector('.markup button');
const code = document.querySelector('.markup code');

player.currentTime = Number(player.getAttribute('loop-start'));

button.addEventListener('click', async () => {
  let result = 'Copied';
  try {
    await navigator.clipboard.writeText(code.textContent);
  } catch {
    // Plain http has no clipboard.
    getSelection().selectAllChildren(code);
    result = 'Selected';
  }
  document.querySelector('#announcement').textContent = button.textContent = result;
  setTimeout(() => (button.textContent = 'Copy'), 2000);
});
