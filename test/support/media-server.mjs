/** Serves the fixtures to browser tests. */
export function mediaMiddleware() {
  return (context, next) => next();
}
