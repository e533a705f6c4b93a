// A project's way to and from the user's disk.
import type { Player } from '../../core/player.js';
import { fileNameOf } from '../../errors/file-name.js';
import { loadProject } from '../../project/load-project.js';
import { projectFiles, toProject } from '../../project/to-project.js';

/** The browser may ask where to save before it reads the URL. */
const URL_LIFETIME_MS = 60_000;
/** Browsers drop downloads that start closer together. */
const DOWNLOAD_GAP_MS = 250;

function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
}

export const isProjectFile = ({ name, type }: File): boolean => /\.json$/i.test(name) || type === 'application/json';

/** The file is named after the one that was opened last, or else after the player's. */
export function saveProjectFile(player: Player, openedName: string | undefined): void {
  const title = /(.+?)(\.project)?\.\w{2,5}$/.exec(openedName ?? fileNameOf(player.project || player.src))?.[1];
  const text = `${JSON.stringify(toProject(player), null, 2)}\n`;
  download(new Blob([text], { type: 'application/json' }), title && title !== 'project' ? `${title}.project.json` : 'project.json');
}

export function saveAudioFiles(player: Player): void {
  projectFiles(player).forEach((file, index) => setTimeout(download, index * DOWNLOAD_GAP_MS, file, file.name));
}

/** Gives missing clips their audio, and changes nothing else. */
export async function supplyFiles(player: Player, files: readonly File[]): Promise<void> {
  const { currentTime } = player;
  const loaded = loadProject(player, toProject(player), { files });
  player.currentTime = currentTime;
  await loaded;
}
