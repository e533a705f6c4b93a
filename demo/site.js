// What every page has: the navigation and the copy buttons.

const PAGES = {
  './': 'Start',
  'gallery.html': 'Gallery',
  'builder.html': 'Builder',
  'editor.html': 'Editor',
  'practice.html': 'Practice',
  'adaptive.html': 'Adaptive',
  'video.html': 'Video',
  'views.html': 'Views',
  'live.html': 'Live',
};

export const announce = (text) => (document.querySelector('#announcement').textContent = text);

function linkTo([href, textContent]) {
  const link = Object.assign(document.createElement('a'), { href, textContent });
  if (link.pathname === location.pathname.replace(/index\.html$/, '')) link.setAttribute('aria-current', 'page');
  return link;
}

async function copyCode(button) {
  const code = button.closest('.markup').querySelector('code');
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = 'Copied';
  } catch {
    // Plain http has no clipboard.
    getSelection().selectAllChildren(code);
    button.textContent = 'Selected';
  }
  announce(button.textContent);
  setTimeout(() => (button.textContent = 'Copy'), 2000);
}

const navigation = document.createElement('nav');
navigation.setAttribute('aria-label', 'Demos');
navigation.append(...Object.entries(PAGES).map(linkTo));
document.querySelector('header .name').after(navigation);

for (const button of document.querySelectorAll('.markup button')) button.addEventListener('click', () => copyCode(button));
