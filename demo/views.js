// The copy buttons. The views themselves need no script.

for (const markup of document.querySelectorAll('.markup')) {
  const [code, button] = markup.querySelectorAll('code, button');
  button.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(code.textContent);
      button.textContent = 'Copied';
    } catch {
      // Plain http has no clipboard.
      getSelection().selectAllChildren(code);
      button.textContent = 'Selected';
    }
    document.querySelector('#announcement').textContent = button.textContent;
    setTimeout(() => (button.textContent = 'Copy'), 2000);
  });
}
