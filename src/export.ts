// Renders the mix to a file or an AudioBuffer.
export {};
