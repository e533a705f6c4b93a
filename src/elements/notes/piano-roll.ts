import type { ElementFeature } from '../features/element-features.js';
import type { StripPlace } from '../track-strip/strip-features.js';

export function open(): ElementFeature<StripPlace> {
  return {};
}
