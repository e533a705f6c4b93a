// For a script tag without type="module": loads the module that lies beside this file.

const script = document.currentScript;
// An absolute URL, because import() in a classic script from another origin has no base to resolve against.
const moduleUrl = new URL('multitrack-player.js', script instanceof HTMLScriptElement && script.src ? script.src : document.baseURI);
void import(moduleUrl.href);
