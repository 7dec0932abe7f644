/** The file of `simulate --pcap`. */
import * as fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../options/errors.js';
import { atPath } from '../tools/file-errors.js';
import type { LineFrame } from '../tools/line-frames.js';
import { isCapture, pcapngOf, type CapturedFrame } from '../tools/pcapng.js';

function startOf(path: string): Buffer {
  const start = Buffer.alloc(4);
  const descriptor = fs.openSync(path, 'r');
  try {
    fs.readSync(descriptor, start);
    return start;
  } finally {
    fs.closeSync(descriptor);
  }
}

const nearestExisting = (path: string): string =>
  fs.existsSync(path) ? path : nearestExisting(dirname(path));

export class CaptureFile {
  private readonly frames: CapturedFrame[] = [];

  /** Refuses a path that cannot be used, before the simulation takes its time. */
  constructor(readonly path: string) {
    if (path === '')
      throw new InputError('--pcap', 'the name is empty', "give a file, such as 'frames.pcapng'");
    this.check();
  }

  /** `pcsgen simulate --pcap core.xco` is an easy slip, so only a capture is ever replaced. */
  private check(): void {
    const { path } = this;
    atPath(path, 'write', () => {
      const found = fs.statSync(path, { throwIfNoEntry: false });
      if (found?.isDirectory() === true || path.endsWith('/'))
        throw new InputError(path, 'cannot write: it is a folder', 'name a file');
      if (found?.isFile() === true && found.size > 0 && !isCapture(startOf(path)))
        throw new InputError(path, 'it exists, and is not a capture', 'give --pcap another file');
      fs.accessSync(nearestExisting(resolve(path)), fs.constants.W_OK);
    });
  }

  /** Writes the file again, with the frames of one more core. */
  add(componentName: string, frames: readonly LineFrame[]): void {
    for (const frame of frames) {
      const port = frame.lane === '' ? componentName : `${componentName} core ${frame.lane}`;
      this.frames.push({ ...frame, port });
    }
    // The path may be that of a file which has been generated since.
    this.check();
    atPath(this.path, 'write', () => {
      fs.mkdirSync(dirname(this.path), { recursive: true });
      fs.writeFileSync(this.path, pcapngOf(this.frames, componentName));
    });
  }
}
