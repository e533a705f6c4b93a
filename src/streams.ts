export { AudioFeed, type AudioFeedOptions } from './streams/page/audio-feed.js';
