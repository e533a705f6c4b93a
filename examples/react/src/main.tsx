import { StrictMode } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import 'multitrack-player/placeholder.css';
import { Mixer } from './Mixer';

const root = document.getElementById('root')!;
const app = <StrictMode><Mixer /></StrictMode>;

// The build fills the root with the server's HTML; the dev server leaves it empty.
if (root.hasChildNodes()) hydrateRoot(root, app);
else createRoot(root).render(app);
