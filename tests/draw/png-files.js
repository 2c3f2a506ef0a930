// PNG files of every kind. Each is 3 by 2 pixels, so that a row's size is not a multiple of four.
import { deflateSync } from 'node:zlib';

const [GRAY, RGB, PALETTE, GRAY_ALPHA, RGBA] = [0, 2, 3, 4, 6];
const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');

function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

const word = (value) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  return Buffer.from([...word(data.length), ...body, ...word(crc32(body))]);
}

/** `rows` are arrays of bytes, from the top down. `chunks` go between the header and the pixels. */
function png(colorType, depth, rows, { width = 3, height = 2, isInterlaced = false, chunks = {} } = {}) {
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', [...word(width), ...word(height), depth, colorType, 0, 0, Number(isInterlaced)]),
    ...Object.entries(chunks).map(([type, data]) => chunk(type, data)),
    chunk('IDAT', deflateSync(Buffer.from(rows.flatMap((row) => [0, ...row])))),
    chunk('IEND', []),
  ]);
}

const bytes = (...rows) => rows.map((hex) => [...Buffer.from(hex.replaceAll(' ', ''), 'hex')]);
const COLORS = bytes('ff0000 00ff00 0000ff', '000000 808080 ffffff');
const PLTE = COLORS.flat();
const rgb = png(RGB, 8, COLORS);
const IN_THE_PIXELS = rgb.length - 20;

export const PNG_FILES = {
  'rgb.png': rgb,
  'rgb16.png': png(
    RGB,
    16,
    COLORS.map((row) => row.flatMap((byte) => [byte, byte])),
  ),
  'gamma.png': png(RGB, 8, COLORS, { chunks: { gAMA: word(100_000) } }),
  'interlaced.png': png(RGB, 8, [...bytes('ff0000', '0000ff', '00ff00'), COLORS[1]], { isInterlaced: true }),
  'palette.png': png(PALETTE, 4, bytes('0120', '3450'), { chunks: { PLTE } }),
  'rgba.png': png(RGBA, 8, bytes('ff000000 00ff0080 0000ffff', '000000ff 808080ff ffffffff')),
  'palette_alpha.png': png(PALETTE, 8, bytes('000102', '030405'), { chunks: { PLTE, tRNS: [0, 0x80] } }),
  'gray1.png': png(GRAY, 1, [[0b10100000], [0b01000000]]),
  'gray16.png': png(GRAY, 16, bytes('ffff 0000 ffff', '0000 ffff 0000')),
  'gray_alpha.png': png(GRAY_ALPHA, 8, bytes('1011 2022 3033', '4044 5055 6066')),
  'empty.png': '',
  'text.png': 'This is no picture.',
  'cut.png': rgb.subarray(0, IN_THE_PIXELS),
  'flipped_bit.png': rgb.map((byte, index) => (index === IN_THE_PIXELS ? byte ^ 1 : byte)),
  'too_few_rows.png': png(RGB, 8, COLORS, { height: 3 }),
  'no_width.png': png(RGB, 8, COLORS, { width: 0 }),
  'vast.png': png(RGBA, 8, COLORS, { width: 1_000_000, height: 1_000_000 }),
  'wide.png': png(GRAY, 1, [Array(12_500).fill(0)], { width: 100_000, height: 1 }),
};
