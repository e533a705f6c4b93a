const carriesFiles = (event) => event.dataTransfer.types.includes('Files');

/** Calls `onFiles` with the files that are dropped anywhere on the page, or chosen in its file input. */
export function takeFiles(onFiles) {
  const take = (files) => files.length > 0 && onFiles([...files]);

  document.querySelector('input[type=file]').addEventListener('change', ({ target }) => {
    take(target.files);
    // So that the same file can be chosen again.
    target.value = '';
  });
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
    take(event.dataTransfer.files);
  });
}
