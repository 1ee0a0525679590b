import * as fs from 'node:fs';
import { createServer } from 'node:net';

export interface LockedFile {
  descriptor: number;
  /** Closes the file and gives up the lock. */
  release(): Promise<void>;
}

const { O_RDWR, O_CREAT, O_APPEND, O_NONBLOCK } = fs.constants;
const FLAGS = O_RDWR | O_CREAT | O_APPEND;
/** macOS and the BSDs take a lock as they open a file. Node has no name for the flag. */
const O_EXLOCK = 0x20;
const LOCKS_ON_OPEN = ['darwin', 'freebsd', 'netbsd', 'openbsd'].includes(process.platform);

/**
 * Opens or creates a file for appending, or gives `undefined` if a process on this machine has it open
 * in the same way.
 *
 * The kernel holds the lock and drops it when the process dies, so there is no stale lock to wait out and no
 * process id to mistake. Node has no `flock`; on Linux and Windows the lock is a socket name that is made
 * from the file's identity, exists in no folder, and can be bound only once.
 */
export async function openLocked(path: string): Promise<LockedFile | undefined> {
  let descriptor: number;
  try {
    descriptor = fs.openSync(path, LOCKS_ON_OPEN ? FLAGS | O_EXLOCK | O_NONBLOCK : FLAGS);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return undefined;
    throw error;
  }
  const unbind = LOCKS_ON_OPEN ? async () => {} : await bindName(descriptor);
  if (unbind === undefined) {
    fs.closeSync(descriptor);
    return undefined;
  }
  return {
    descriptor,
    async release() {
      await unbind();
      fs.closeSync(descriptor);
    },
  };
}

/** Where a sandbox forbids sockets, the run goes on without: each append still checks for another writer. */
function bindName(descriptor: number): Promise<(() => Promise<void>) | undefined> {
  const { dev, ino } = fs.fstatSync(descriptor, { bigint: true });
  const name = `reachgraph-journal-${dev}-${ino}`;
  // Some releases of Node pad an abstract name with zeros. A name of full length is the same in all.
  const path = process.platform === 'win32' ? `\\\\?\\pipe\\${name}` : `\0${name.padEnd(107, '.')}`;
  const server = createServer((socket) => socket.destroy()).unref();
  const unbind = (): Promise<void> => new Promise((resolve) => server.close(() => resolve()));
  return new Promise((resolve) => {
    server.on('error', ({ code }: NodeJS.ErrnoException) =>
      resolve(code === 'EADDRINUSE' ? undefined : unbind),
    );
    server.listen({ path, exclusive: true }, () => resolve(unbind));
  });
}
