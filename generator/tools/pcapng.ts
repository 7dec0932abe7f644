/** Frames in the pcapng format, which unlike pcap can hold their direction and their errors. */
import type { LineFrame } from './line-frames.js';

/** A frame, and the name of the interface that it crossed. */
export type CapturedFrame = LineFrame & { readonly port: string };

const BLOCK = { section: 0x0a0d0d0a, interface: 1, packet: 6 };
const OPTION = { comment: 1, name: 2, flags: 2, timeResolution: 9, fcsLength: 13 };
const FLAG = { in: 1, out: 2, symbolError: 2 ** 31 };
const BYTE_ORDER_MARK = 0x1a2b3c4d;
const VERSION = 1;
const UNKNOWN_LENGTH = [0xffffffff, 0xffffffff];
const ETHERNET = 1;
const NANOSECONDS = 9;
const FCS_OCTETS = 4;

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeUInt32LE(value, 4 * index));
  return bytes;
}

const padded = (bytes: Uint8Array): Buffer =>
  Buffer.concat([bytes], 4 * Math.ceil(bytes.length / 4));

const option = (code: number, value: Uint8Array): Buffer =>
  Buffer.concat([words(code + value.length * 2 ** 16), padded(value)]);

/** The zero word ends the block's options. */
function block(type: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat([...parts, words(0)]);
  const length = body.length + 12;
  return Buffer.concat([words(type, length), body, words(length)]);
}

const interfaceBlock = (name: string): Buffer =>
  block(
    BLOCK.interface,
    words(ETHERNET, 0),
    option(OPTION.name, Buffer.from(name)),
    option(OPTION.timeResolution, Buffer.of(NANOSECONDS)),
    option(OPTION.fcsLength, Buffer.of(FCS_OCTETS)),
  );

function packetBlock(frame: LineFrame, interfaceId: number): Buffer {
  const { direction, picoseconds, octets, hasError, isWhole } = frame;
  const time = Math.round(picoseconds / 1000);
  return block(
    BLOCK.packet,
    words(interfaceId, Math.floor(time / 2 ** 32), time % 2 ** 32, octets.length, octets.length),
    padded(octets),
    option(OPTION.flags, words(FLAG[direction] + (hasError ? FLAG.symbolError : 0))),
    ...(isWhole ? [] : [option(OPTION.comment, Buffer.from('Cut short: it has no /T/'))]),
  );
}

export function pcapngOf(frames: readonly CapturedFrame[], idlePort: string): Buffer {
  // Some readers refuse a file that has no interface.
  const ports = frames.length === 0 ? [idlePort] : [...new Set(frames.map(({ port }) => port))];
  return Buffer.concat([
    block(BLOCK.section, words(BYTE_ORDER_MARK, VERSION, ...UNKNOWN_LENGTH)),
    ...ports.map(interfaceBlock),
    ...frames.map((frame) => packetBlock(frame, ports.indexOf(frame.port))),
  ]);
}

/** Whether a file that starts with these four octets is pcapng, or pcap in either byte order. */
export const isCapture = (start: Buffer): boolean =>
  /^(?:0a0d0d0a|a1b2(?:c3d4|3c4d)|(?:d4c3|4d3c)b2a1)$/.test(start.toString('hex'));
