import { fileURLToPath } from 'node:url';
import { type Answer, InputError } from '../../src/errors.js';
import { Names, show } from '../../src/inquiry/names.js';
import { checkOptions, RUN_RULES, type RunOptions } from '../../src/inquiry/options.js';
import { readBytes } from '../formats/files/read.js';
import { parseJournal } from './format.js';
import { Journal } from './journal.js';

/** `reconstruct`, `sortPoset`, `findSinks` and the like. */
type Job = (nodes: never, oracle: never, options: never) => Promise<unknown>;

function toPath(file: string | URL): string {
  if (file instanceof URL) return fileURLToPath(file);
  if (typeof file === 'string' && file !== '') return file;
  throw new InputError(`The journal must be a path or a file URL, not ${show(file)}.`);
}

/**
 * The same job, with a journal: it starts from the answers in the file, and puts each new answer on the disk
 * before it is used. The file is created if need be, and locked while the job runs.
 *
 *     const network = await withJournal('run.journal', reconstruct)(nodes, oracle, options);
 */
export function withJournal<Wrapped extends Job>(file: string | URL, job: Wrapped): Wrapped {
  const path = toPath(file);
  if (typeof job !== 'function') {
    throw new InputError(`withJournal takes a function such as reconstruct, not ${show(job)}.`);
  }
  const journaled = async (nodes: Iterable<unknown>, oracle: never, options: RunOptions<unknown> = {}) => {
    const { key, known, onAnswer } = options;
    checkOptions({ key, known, onAnswer }, RUN_RULES);
    const names = new Names(nodes, key);
    const journal = await Journal.open(path);
    try {
      const own: RunOptions<unknown> = {
        known: [...(known ?? []), ...amongNodes(journal.content.answers, names)],
        onAnswer(from, to, reaches) {
          journal.append([names.name(names.id(from)), names.name(names.id(to)), reaches]);
          onAnswer?.(from, to, reaches);
        },
      };
      return await job(names.nodes as never, oracle, { ...options, ...own } as never);
    } finally {
      await journal.close();
    }
  };
  return journaled as Job as Wrapped;
}

/** Answers about other nodes stay in the file for a run that has them. */
function amongNodes<Node>(answers: Answer<string>[], names: Names<Node>): Answer<Node>[] {
  const nodes = new Map(names.nodes.map((node, id) => [names.name(id), node]));
  return answers
    .filter(([from, to]) => nodes.has(from) && nodes.has(to))
    .map(([from, to, reaches]) => [nodes.get(from) as Node, nodes.get(to) as Node, reaches]);
}

/** The answers in a journal, by node name and in order. It changes nothing, and works while a run writes. */
export async function readJournal(file: string | URL): Promise<Answer<string>[]> {
  const path = toPath(file);
  return parseJournal(await readBytes(path), path).answers;
}
