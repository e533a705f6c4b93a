const [SINGLE, PAIR, LFE, END] = ['000', '001', '011', '111'];
/** The elements of AAC's channel configurations 1 to 7. */
const AAC_ELEMENTS = [[SINGLE], [PAIR], [SINGLE, PAIR], [SINGLE, PAIR, SINGLE], [SINGLE, PAIR, PAIR], [SINGLE, PAIR, PAIR, LFE], [SINGLE, PAIR, PAIR, PAIR, LFE]];
/** A gain, a long window with no bands, and no tools. */
const SILENT_CHANNEL = '0'.repeat(22);
const MP3_HEADER_BYTES = 4;
const MP3_NO_CHECKSUM = 1;

export function silentAacPacket(channelConfiguration: number): Uint8Array {
  const elements = AAC_ELEMENTS[channelConfiguration - 1].map((type, index, all) => {
    const instance = all.slice(0, index).filter((earlier) => earlier === type).length;
    return type + instance.toString(2).padStart(4, '0') + (type === PAIR ? `0${SILENT_CHANNEL}` : '') + SILENT_CHANNEL;
  });
  const bytes = (elements.join('') + END).match(/.{1,8}/g) ?? [];
  return Uint8Array.from(bytes, (bits) => parseInt(bits.padEnd(8, '0'), 2));
}

/** The header of `packet` before side information that says there is nothing to decode. */
export function silentMp3Packet(packet: Uint8Array): Uint8Array {
  const silent = packet.slice().fill(0, MP3_HEADER_BYTES);
  silent[1] |= MP3_NO_CHECKSUM;
  return silent;
}
