import type {} from 'multitrack-player/jsx';
import 'multitrack-player';

export function Preview({ src }: { src: string }) {
  return <multitrack-player src={src} preload="none" bar-width={2} no-controls />;
}
