import * as fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Answer, InputError, ReachgraphError } from '../../src/errors.js';
import { systemReason } from '../formats/files/system-error.js';
import { formatAnswer, HEADER, type JournalContent, parseJournal } from './format.js';
import { type LockedFile, openLocked } from './lock.js';

/** A journal that is open for writing. The file only ever grows by whole lines. */
export class Journal {
  /** What the file held when it was opened. */
  readonly content: JournalContent;
  /** Whether a torn last line was cut off. */
  readonly wasTorn: boolean;
  private readonly absolutePath: string;
  private size: number;
  private closed = false;

  /** Creates the file if there is none. Throws `InputError`, and then the file is as it was. */
  static async open(path: string): Promise<Journal> {
    let file: LockedFile | undefined;
    try {
      if (fs.statSync(path, { throwIfNoEntry: false })?.isFile() === false) {
        throw new InputError(`The journal ${path} must be a regular file.`);
      }
      file = await openLocked(path);
      if (file !== undefined) return new Journal(path, file);
      throw new InputError(
        `The journal ${path} is in use by another run. Stop that one, or use another file.`,
      );
    } catch (error) {
      await file?.release();
      if (error instanceof ReachgraphError) throw error;
      throw new InputError(`Cannot open the journal ${path}: ${systemReason(error)}.`, { cause: error });
    }
  }

  private constructor(
    readonly path: string,
    private readonly file: LockedFile,
  ) {
    const bytes = fs.readFileSync(file.descriptor);
    this.absolutePath = resolve(path);
    this.content = parseJournal(bytes, path);
    this.size = this.content.length;
    this.wasTorn = this.size < bytes.length;
    if (this.wasTorn) this.cutBack();
    if (this.size === 0) {
      this.write(HEADER);
      syncFolder(dirname(path));
    } else if (bytes[this.size - 1] !== 0x0a) {
      this.write('\n');
    }
  }

  /** Returns once the answer is on the disk. */
  append(answer: Answer<string>): void {
    if (this.closed) throw this.failure('it is closed');
    // The lock does not reach other machines or containers, and an editor does not ask for it.
    const { size, nlink } = fs.fstatSync(this.file.descriptor);
    if (nlink === 0) throw this.failure('it was deleted or replaced during the run');
    if (size !== this.size) throw this.failure('another run or program is writing to it');
    this.write(formatAnswer(answer));
  }

  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    await this.file.release();
  }

  private write(text: string): void {
    try {
      fs.writeFileSync(this.file.descriptor, text);
      fs.fdatasyncSync(this.file.descriptor);
      this.size += Buffer.byteLength(text);
    } catch (error) {
      try {
        this.cutBack();
      } catch {
        // What is left is a torn last line, which the next run cuts off.
      }
      throw this.failure(systemReason(error), { cause: error });
    }
  }

  /** Windows cannot truncate through a descriptor that appends. */
  private cutBack(): void {
    if (process.platform === 'win32') fs.truncateSync(this.absolutePath, this.size);
    else fs.ftruncateSync(this.file.descriptor, this.size);
  }

  private failure(reason: string, options?: ErrorOptions): ReachgraphError {
    return new ReachgraphError(`Cannot write to the journal ${this.path}: ${reason}.`, options);
  }
}

/** Makes the name of a new file durable. */
function syncFolder(folder: string): void {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(folder, 'r');
    fs.fsyncSync(descriptor);
  } catch {
    // Windows and some network file systems cannot sync a folder.
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
