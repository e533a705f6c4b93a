/** `m:ss`, or `h:mm:ss` when the time or `longestSeconds` reaches an hour. Rounds down, as clocks do. */
export function formatTime(seconds: number, longestSeconds = 0, decimals = 0): string {
  if (!Number.isFinite(seconds)) return '-:--';
  const scale = 10 ** decimals;
  // The nudge keeps 0.3 * 10 from being read as 2.999….
  const time = Math.floor(Math.max(0, seconds) * scale + 1e-6) / scale;
  const minutes = Math.floor(time / 60);
  const rest = (time % 60).toFixed(decimals).padStart(decimals ? decimals + 3 : 2, '0');
  if (time >= 3600 || longestSeconds >= 3600) return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}:${rest}`;
  return `${minutes}:${rest}`;
}
