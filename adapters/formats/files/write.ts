import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { InputError, ReachgraphError } from '../../../src/errors.js';
import { systemError, systemReason } from './system-error.js';

/** Where a path leads once its links are followed. */
type Destination =
  | { kind: 'file'; path: string; mode?: number }
  /** A device, a pipe or an open descriptor, which a rename would replace and not write to. */
  | { kind: 'device'; path: string }
  | { kind: 'stream'; stream: NodeJS.WriteStream };

function locate(given: string): Destination {
  let path = given;
  for (let links = 0; links < 40; links++) {
    if (path.endsWith('/') || path.endsWith(sep)) throw systemError('EISDIR');
    path = join(fs.realpathSync.native(dirname(path)), basename(path));
    const descriptor = new RegExp(`^/(?:dev|proc/${process.pid})/fd/(\\d+)$`).exec(path)?.[1];
    if (descriptor === '1') return { kind: 'stream', stream: process.stdout };
    if (descriptor === '2') return { kind: 'stream', stream: process.stderr };
    if (descriptor !== undefined) return { kind: 'device', path };
    const stats = fs.lstatSync(path, { throwIfNoEntry: false });
    if (stats === undefined || stats.isFile()) return { kind: 'file', path, mode: stats?.mode };
    if (stats.isDirectory()) throw systemError('EISDIR');
    if (!stats.isSymbolicLink()) return { kind: 'device', path };
    const target = fs.readlinkSync(path);
    path = isAbsolute(target) ? target : dirname(path) + sep + target;
  }
  throw systemError('ELOOP');
}

function temporaryBeside(path: string): string {
  return join(dirname(path), `.reachgraph-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

/** Throws `InputError` unless `writeAtomically` could write here now. Leaves nothing behind. */
export function checkWritable(path: string): void {
  try {
    const destination = locate(path);
    if (destination.kind === 'stream') return;
    if (destination.kind === 'device' || destination.mode !== undefined) {
      fs.accessSync(destination.path, fs.constants.W_OK);
    }
    if (destination.kind === 'device') return;
    const probe = temporaryBeside(destination.path);
    fs.closeSync(fs.openSync(probe, 'wx'));
    fs.rmSync(probe);
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === 'ENOENT' && !fs.existsSync(dirname(path));
    throw new InputError(
      `Cannot write ${path}: ${missing ? 'its folder does not exist' : systemReason(error)}.`,
    );
  }
}

export function isStandardOutput(path: string): boolean {
  const destination = locate(path);
  return destination.kind === 'stream' && destination.stream === process.stdout;
}

/**
 * Writes a temporary file beside the destination and renames it, so that a reader, or a crash, finds the old
 * file or the whole new one. A symbolic link is followed, and an existing file keeps its permissions.
 */
export async function writeAtomically(path: string, text: string | Iterable<string>): Promise<void> {
  try {
    const destination = locate(path);
    if (destination.kind === 'stream') await writeToStream(destination.stream, text);
    else if (destination.kind === 'device')
      await fs.promises.writeFile(destination.path, batches(text), { flag: 'a' });
    else replaceFile(destination.path, destination.mode, text);
  } catch (error) {
    throw new ReachgraphError(`Cannot write ${path}: ${systemReason(error)}.`, { cause: error });
  }
}

/** Synchronous, so that no signal handler can end the process between the temporary file and the rename. */
function replaceFile(path: string, mode: number | undefined, text: string | Iterable<string>): void {
  const temporary = temporaryBeside(path);
  const file = fs.openSync(temporary, 'wx', mode);
  try {
    try {
      if (mode !== undefined) fs.fchmodSync(file, mode);
      for (const batch of batches(text)) fs.writeFileSync(file, batch);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    fs.renameSync(temporary, path);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** Stops quietly when the reader has gone (`| head`). */
export async function writeToStream(
  stream: NodeJS.WritableStream,
  text: string | Iterable<string>,
): Promise<void> {
  for (const batch of batches(text)) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      stream.write(batch, done),
    );
    if (error?.code === 'EPIPE') return;
    if (error) throw standardOutputFailure(error);
  }
}

export function standardOutputFailure(cause: unknown): ReachgraphError {
  return new ReachgraphError(`Cannot write to standard output: ${systemReason(cause)}.`, { cause });
}

function* batches(text: string | Iterable<string>): Generator<string> {
  let batch = '';
  for (const piece of typeof text === 'string' ? [text] : text) {
    batch += piece;
    if (batch.length < 1 << 16) continue;
    yield batch;
    batch = '';
  }
  if (batch !== '') yield batch;
}
