const SHADES = 256;
const MAX_LIST_CHARACTERS = 2000;
/** A word, or a function with at most one more level of brackets in it. */
const LIST_ITEM = /[\w-]+\((?:[^()]|\([^()]*\))*\)|[^\s,;]+/g;

/** Red, green, blue and alpha of each shade, from quiet to loud. */
export type ColorMap = Uint8ClampedArray;

/** A path through OKLCH on which lightness rises evenly, so that louder is lighter also to colour-blind eyes. Hues are degrees. */
interface Path {
  readonly firstHue: number;
  readonly lastHue: number;
  readonly chroma: number;
}

const PATHS: ReadonlyMap<string, Path> = new Map([
  ['ember', { firstHue: 265, lastHue: 465, chroma: 0.18 }],
  ['ocean', { firstHue: 290, lastHue: 165, chroma: 0.12 }],
  ['forest', { firstHue: 230, lastHue: 100, chroma: 0.13 }],
  ['gray', { firstHue: 0, lastHue: 0, chroma: 0 }],
]);

/** From Oklab to the cones' responses, and from their cubes to linear sRGB. */
const TO_CONES = [[0.3963378, 0.2158038], [-0.1055613, -0.0638542], [-0.0894842, -1.2914855]];
const TO_LIGHT = [[4.0767417, -3.3077116, 0.2309699], [-1.268438, 2.6097574, -0.3413194], [-0.0041961, -0.7034186, 1.7076147]];

function shadeOn({ firstHue, lastHue, chroma }: Path, fraction: number): number[] {
  const lightness = 0.14 + 0.84 * fraction;
  const hue = ((firstHue + (lastHue - firstHue) * fraction) * Math.PI) / 180;
  // sRGB has no strong colours near black and white.
  const strength = chroma * Math.sin(Math.PI * (0.05 + 0.87 * fraction));
  const cones = TO_CONES.map(([a, b]) => (lightness + strength * (a * Math.cos(hue) + b * Math.sin(hue))) ** 3);
  const lights = TO_LIGHT.map((weights) => weights.reduce((sum, weight, cone) => sum + weight * cones[cone], 0));
  return [...lights.map((light) => 255 * (light > 0.0031308 ? 1.055 * light ** (1 / 2.4) - 0.055 : 12.92 * light)), 255];
}

function blend(text: string): ColorMap | undefined {
  const colors = (text.length <= MAX_LIST_CHARACTERS && text.match(LIST_ITEM)) || [];
  const context = Object.assign(document.createElement('canvas'), { width: SHADES, height: 1 }).getContext('2d', { willReadFrequently: true });
  if (!context || colors.length < 2) return undefined;
  const gradient = context.createLinearGradient(0.5, 0, SHADES - 0.5, 0);
  try {
    colors.forEach((color, index) => gradient.addColorStop(index / (colors.length - 1), color));
  } catch {
    return undefined;
  }
  context.fillStyle = gradient;
  context.fillRect(0, 0, SHADES, 1);
  return context.getImageData(0, 0, SHADES, 1).data;
}

/** The map that `text` names or lists. Text that does neither gets a warning and the default. */
export function colorMapOf(text: string): ColorMap {
  const path = PATHS.get(text.toLowerCase().replace(/^grey$/, 'gray') || 'ember');
  const map = path ? new Uint8ClampedArray(Array.from({ length: SHADES }, (_, shade) => shadeOn(path, shade / (SHADES - 1))).flat()) : blend(text);
  if (map) return map;
  console.warn(`<waveform-view> ignores color-map="${text.slice(0, 100)}". It must be one of ${[...PATHS.keys()].join(', ')}, or a list of two or more CSS colours.`);
  return colorMapOf('');
}
