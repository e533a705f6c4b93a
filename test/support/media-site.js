let controlPort;

/**
 * Opens a site that serves test/fixtures with the settings listed in media-server.mjs.
 * It is on the page's origin, unless `crossOrigin` is set. Close it when the test ends.
 */
export async function mediaSite(settings = {}) {
  controlPort ??= (await (await fetch('/media-control')).json()).port;
  const id = crypto.randomUUID();
  const post = async (command, body) => {
    const response = await fetch(`http://127.0.0.1:${controlPort}/${id}/${command}`, { method: 'POST', body });
    if (!response.ok) throw new Error(`The media site failed at ${command}: ${await response.text()}`);
    return response.json();
  };
  const send = (command, argument) => post(command, JSON.stringify(argument));
  const port = await send('open', settings);
  const base = port ? `http://${location.hostname}:${port}` : `${location.origin}/media-site/${id}`;

  return {
    url: (path) => `${base}/${path}`,
    set: (changes) => send('set', changes),
    /** Serves these bytes, or this text, at `path`. */
    put: (path, content) => post(`put?${encodeURIComponent(path)}`, new Blob([content])),
    /** Holds back the replies whose path contains `path`, or all. */
    hold: (path) => send('hold', path),
    release: () => send('release'),
    requests: () => send('requests'),
    bytesSent: (prefix) => send('bytesSent', prefix),
    /** Waits until the log passes `test`, and gives it. */
    async until(test) {
      for (;;) {
        const requests = await send('requests');
        if (test(requests)) return requests;
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
    },
    close: () => send('close'),
  };
}
