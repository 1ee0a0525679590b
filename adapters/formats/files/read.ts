import { open } from 'node:fs/promises';
import { InputError } from '../../../src/errors.js';
import { MAX_BYTES, TOO_LARGE } from '../limits.js';
import { systemReason } from './system-error.js';

/** The bytes of a file, a pipe or a device. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    const file = await open(path);
    try {
      const stats = await file.stat();
      if (stats.size > MAX_BYTES) throw new InputError(`${path}: ${TOO_LARGE}`);
      return await (stats.isFile() ? file.readFile() : readStream(file.createReadStream(), path));
    } finally {
      await file.close();
    }
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${systemReason(error)}.`);
  }
}

export async function readStream(stream: AsyncIterable<Uint8Array>, name: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new InputError(`${name}: ${TOO_LARGE}`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
