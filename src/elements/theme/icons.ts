import { html, type TemplateResult } from 'lit';

const SPEAKER = 'M4 9.5v5h3.5L12 18.5v-13L7.5 9.5z';

/** Outlines on a grid of 24. */
const PATHS = {
  play: 'M8.5 6v12l10-6z',
  pause: 'M7.5 6.5h2v11h-2zm7 0h2v11h-2z',
  loop: 'M4 12v-1a4 4 0 0 1 4-4h11m-3-3 3 3-3 3m4 2v1a4 4 0 0 1-4 4H5m3 3-3-3 3-3',
  sound: `${SPEAKER}M15.5 9.5a3.5 3.5 0 0 1 0 5m2.7-8a7.5 7.5 0 0 1 0 11`,
  silent: `${SPEAKER}M16 9.5l5 5m0-5-5 5`,
  warning: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18m0 5v4.5m0 3.5v.01',
  tools: 'M4 8h9m4 0h3M4 16h3m4 0h9M15 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4m-6 8a2 2 0 1 0 0 4 2 2 0 0 0 0-4',
  chevron: 'm7 10 5 5 5-5',
};

/** Features keep the paths of their own icons, and draw them with this. */
export function outlineIcon(path: string, name: string = ''): TemplateResult {
  return html`<svg class=${name} viewBox="0 0 24 24" aria-hidden="true"><path d=${path}></path></svg>`;
}

export function icon(name: keyof typeof PATHS): TemplateResult {
  return outlineIcon(PATHS[name], name);
}
