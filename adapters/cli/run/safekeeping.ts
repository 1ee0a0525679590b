import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Answer } from '../../../src/errors.js';
import { count } from '../../formats/report.js';
import { formatAnswer, HEADER } from '../../journal/format.js';
import type { Journal } from '../../journal/journal.js';

/**
 * Sees to it that a run which stops early loses no answer. They go to the journal as they arrive; if there is
 * none, or it fails, they go to a new one at the end.
 */
export class Safekeeping {
  private readonly paid: Answer<string>[] = [];
  private journaled = 0;

  constructor(
    private readonly journal: Journal | undefined,
    private readonly output: string | undefined,
  ) {}

  readonly onAnswer = (...answer: Answer<string>): void => {
    this.paid.push(answer);
    this.journal?.append(answer);
    if (this.journal) this.journaled++;
  };

  get hasPaid(): boolean {
    return this.paid.length > 0;
  }

  /** Saves what is not saved, and says how to resume. Synchronous, so that it works as the process exits. */
  secure(): string | undefined {
    const { journal, paid } = this;
    const all = (journal?.content.answers ?? []).concat(paid);
    const answers = count(all.length, 'answer');
    if (journal && this.journaled === paid.length) {
      return `The journal ${journal.path} holds ${answers}. To resume, run the same command again.`;
    }
    if (paid.length === 0) return undefined;
    for (const folder of this.folders()) {
      const path = saveJournal(folder, all);
      if (path === undefined) continue;
      const instead = journal ? ` in place of ${journal.path}` : '';
      return `Saved ${answers}. To resume, run the same command with --journal ${shellWord(path)}${instead}`;
    }
    const text = HEADER + paid.map(formatAnswer).join('');
    return `No file could be written. Save the lines below, and give that file as --known to resume.\n${text}`;
  }

  /** Beside the output if that is an ordinary file, else here, else among the temporary files. */
  private folders(): string[] {
    const { output = '-' } = this;
    const ordinary = output !== '-' && !/^\/(?:dev|proc)\//.test(resolve(output));
    return [...(ordinary ? [dirname(output)] : []), '.', tmpdir()];
  }
}

function shellWord(text: string): string {
  return /^[\w./\\:-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** The path of a new journal with these answers, or `undefined` if the folder cannot take it. */
function saveJournal(folder: string, answers: Answer<string>[]): string | undefined {
  const time = new Date().toISOString().replace(/[-:]|\..*/g, '');
  const path = join(folder, `reachgraph-${time}-${process.pid}.journal`);
  let file: number | undefined;
  try {
    file = fs.openSync(path, 'wx');
    fs.writeFileSync(file, HEADER);
    for (let at = 0; at < answers.length; at += 1000) {
      fs.writeFileSync(
        file,
        answers
          .slice(at, at + 1000)
          .map(formatAnswer)
          .join(''),
      );
    }
    fs.fsyncSync(file);
    return path;
  } catch {
    if (file !== undefined) fs.rmSync(path, { force: true });
    return undefined;
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
}
