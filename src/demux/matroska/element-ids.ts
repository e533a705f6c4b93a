// The IDs of the elements that we read or skip, from RFC 9559.

export const SEGMENT = 0x18538067;
export const SEEK_HEAD = 0x114d9b74;
export const SEEK = 0x4dbb;
export const SEEK_ID = 0x53ab;
export const SEEK_POSITION = 0x53ac;
export const INFO = 0x1549a966;
export const TIMESTAMP_SCALE = 0x2ad7b1;
export const DURATION = 0x4489;
export const VOID = 0xec;
export const CRC = 0xbf;

export const TRACKS = 0x1654ae6b;
export const TRACK_ENTRY = 0xae;
export const TRACK_NUMBER = 0xd7;
export const TRACK_TYPE = 0x83;
export const NAME = 0x536e;
export const LANGUAGE = 0x22b59c;
export const LANGUAGE_BCP47 = 0x22b59d;
export const CODEC_ID = 0x86;
export const CODEC_PRIVATE = 0x63a2;
export const CODEC_DELAY = 0x56aa;
export const AUDIO = 0xe1;
export const SAMPLING_FREQUENCY = 0xb5;
export const CHANNELS = 0x9f;
export const BIT_DEPTH = 0x6264;
export const CONTENT_ENCODINGS = 0x6d80;
export const CONTENT_ENCODING = 0x6240;
export const ENCODING_SCOPE = 0x5032;
export const ENCODING_TYPE = 0x5033;
export const COMPRESSION = 0x5034;
export const COMPRESSION_ALGORITHM = 0x4254;
export const COMPRESSION_SETTINGS = 0x4255;

export const CLUSTER = 0x1f43b675;
export const TIMESTAMP = 0xe7;
export const POSITION = 0xa7;
export const PREVIOUS_SIZE = 0xab;
export const SILENT_TRACKS = 0x5854;
export const SIMPLE_BLOCK = 0xa3;
export const BLOCK_GROUP = 0xa0;
export const BLOCK = 0xa1;
export const DISCARD_PADDING = 0x75a2;

export const CUES = 0x1c53bb6b;
export const CUE_POINT = 0xbb;
export const CUE_TIME = 0xb3;
export const CUE_TRACK_POSITIONS = 0xb7;
export const CUE_CLUSTER_POSITION = 0xf1;

export const EBML = 0x1a45dfa3;
export const TAGS = 0x1254c367;
export const CHAPTERS = 0x1043a770;
export const ATTACHMENTS = 0x1941a469;

export const TRACK_UID = 0x73c5;
export const TAG = 0x7373;
export const TARGETS = 0x63c0;
export const TAG_TRACK_UID = 0x63c5;
export const SIMPLE_TAG = 0x67c8;
export const TAG_NAME = 0x45a3;
export const TAG_STRING = 0x4487;
