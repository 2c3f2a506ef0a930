/** From a file as its editor saved it to the one form that the compiler reads. */
import { isUtf8 } from 'node:buffer';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/**
 * UTF-8 without a byte-order mark, its lines ending in line feeds. Bytes that are not UTF-8 stay as they are, so a
 * legacy code page survives in strings.
 */
export function decodeFile(saved: Buffer): Buffer {
  return withLineFeeds(toUtf8(saved));
}

/** For a name, a path or a message. What is not UTF-8 is taken for Latin-1. */
export function textOf(bytes: Buffer, start = 0, end = bytes.length): string {
  const text = bytes.toString('utf8', start, end);
  return text.includes('\ufffd') && !isUtf8(bytes.subarray(start, end)) ? bytes.toString('latin1', start, end) : text;
}

/** Whether the byte belongs to a UTF-8 character that began before it. */
export function continuesCharacter(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** Without a mark, UTF-16 shows by its zeros: a source file begins with ASCII. */
function toUtf8(bytes: Buffer): Buffer {
  const first = bytes[0];
  const second = bytes[1];
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3);
  if (first === 0xff && second === 0xfe) return fromUtf16(bytes.subarray(2), false);
  if (first === 0xfe && second === 0xff) return fromUtf16(bytes.subarray(2), true);
  if (first > 0 && second === 0 && bytes[3] === 0) return fromUtf16(bytes, false);
  if (first === 0 && second > 0 && bytes[2] === 0) return fromUtf16(bytes, true);
  return bytes;
}

function fromUtf16(bytes: Buffer, isBigEndian: boolean): Buffer {
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return Buffer.from((isBigEndian ? units.swap16() : units).toString('utf16le'));
}

/** A carriage return alone ends a line only in a file that has no line feed. */
function withLineFeeds(bytes: Buffer): Buffer {
  if (!bytes.includes(CARRIAGE_RETURN)) return bytes;
  const lineBreak = bytes.includes(LINE_FEED) ? '\r\n' : '\r';
  return Buffer.from(bytes.toString('latin1').replaceAll(lineBreak, '\n'), 'latin1');
}
