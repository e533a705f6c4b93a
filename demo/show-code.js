/** The first group of each is a name, and the second a value. */
const TOKENS = {
  html: /((?<=<\/?)[\w-]+)|("[^"]*")/g,
  css: /(^[^\s/}][^{\n]*(?=\{|,$))|((?<=[\w-]: )[^;{}]+(?=;))/gm,
};

/** Puts `text` in the element `code`, in the colours of `language`. */
export function showCode(code, text, language) {
  const pieces = [];
  let end = 0;
  for (const { 0: token, 1: name, index } of text.matchAll(TOKENS[language])) {
    pieces.push(text.slice(end, index), Object.assign(document.createElement(name ? 'b' : 'i'), { textContent: token }));
    end = index + token.length;
  }
  code.replaceChildren(...pieces, text.slice(end));
}
