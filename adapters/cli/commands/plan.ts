import { existsSync } from 'node:fs';
import { type Answer, InputError } from '../../../src/errors.js';
import { createPlanner, type Planner } from '../../../src/relation/planner.js';
import { isStandardOutput } from '../../formats/files/write.js';
import { formatRow } from '../../formats/table.js';
import { withView } from '../../graphology/views.js';
import { defineCommand } from '../command.js';
import { integerFlag, textFlag } from '../flags.js';
import { inputFlags, readNodeList } from '../input.js';
import {
  type Output,
  type OutputFlags,
  outputFlags,
  prepareOutput,
  printSummary,
  writeText,
} from '../output.js';
import { type MethodFlags, methodFlags, type PriorFlags, priorFlags } from '../run/flags.js';
import { refuseProgram } from '../run/oracle-flags.js';
import { checkOutputSpares, Prior } from '../run/prior.js';
import { amount, reductionWith, summarize } from '../run/result.js';
import { viewFlags } from '../view.js';

const PLATE = 96;

export default defineCommand({
  usage: 'plan <nodes>',
  description: 'Print the next questions for a person or a lab; write the network when none is left',
  flags: (parser) =>
    parser
      .positional('nodes', { type: 'string', demandOption: true, describe: 'One name a line, or a table' })
      .option('answers', textFlag('answers', 'The answers so far, as from,to,answer; it need not exist yet'))
      .option('batch', integerFlag('batch', `How many questions to print; ${PLATE} by default`, 1))
      .options({ ...outputFlags, ...viewFlags, ...priorFlags })
      .options({ strategy: methodFlags.strategy, 'self-loops': methodFlags['self-loops'] })
      .options(inputFlags)
      .example('$0 plan genes.txt --answers answers.csv --batch 96 > plate.csv', 'The next plate')
      .example(
        '$0 plan genes.txt --answers answers.csv -o net.graphml >> answers.csv',
        'Add the questions to the answers, fill them in, and repeat',
      ),

  async run(flags) {
    refuseProgram(flags, 'plan');
    const output = prepareNetworkFile(flags);
    checkOutputSpares(flags.output, {
      answers: flags.answers,
      known: flags.known,
      regulators: flags.regulators,
    });
    const list = await readNodeList(flags.nodes, flags);
    output?.checkNames(list.names);
    const prior = await Prior.read(list.names, flags);
    const known = prior.known.length;
    await readAnswers(prior, flags.answers);
    const { questions, network } = explaining(prior, () => {
      const planner = replay(list.names, prior, known, flags);
      return { questions: planner.ask(flags.batch ?? PLATE), network: planner.network() };
    });

    const done = questions.length === 0;
    const graph = withView(reductionWith(network, list.attributes), done ? flags.view : undefined);
    if (done) await output?.write(graph);
    if (!flags.json) {
      const rows = [['from', 'to', 'answer'], ...questions.map((pair) => [...pair, ''])];
      await writeText(
        undefined,
        rows.map((row) => formatRow(row)),
      );
    }
    const { figures, lines } = summarize(network, graph, known);
    const next = `${amount(questions.length, 'question')} to answer with yes or no`;
    const state = `${amount(network.stats.queries, 'answer')} so far, ${amount(network.openPairs, 'pair')} open`;
    printSummary(flags, {
      figures: { ...figures, done, questions: questions.map(([from, to]) => ({ from, to })) },
      lines: done ? [...lines, closingLine(output)] : [`${state}: ${next}`],
      remarks: [list, ...prior.remarks],
    });
  },
});

function prepareNetworkFile(flags: OutputFlags): Output | undefined {
  if (flags.output === undefined) return undefined;
  const output = prepareOutput(flags);
  if (output.path !== undefined && !isStandardOutput(output.path)) return output;
  throw new InputError('plan prints its questions on standard output, so -o must name a file.');
}

async function readAnswers(prior: Prior, path: string | undefined): Promise<void> {
  if (path === undefined) return;
  if (path === '-' || existsSync(path)) await prior.readAnswers(path);
  else prior.remarks.push({ notes: [`${path}: no such file yet, so this is the first round`], warnings: [] });
}

/** A planner that has the first `known` answers for free, and has been told each of the others once. */
function replay(names: string[], prior: Prior, known: number, flags: PriorFlags & MethodFlags): Planner {
  const { strategy, seed, width, selfLoops } = flags;
  const given = { known: prior.known.slice(0, known), regulators: prior.regulators };
  const planner = createPlanner(names, { strategy, seed, width, selfLoops, ...given });
  const distinct = new Map<string, Answer<string>>();
  for (const answer of prior.known.slice(known)) distinct.set(JSON.stringify(answer), answer);
  for (const answer of distinct.values()) planner.tell(...answer);
  return planner;
}

function explaining<Result>(prior: Prior, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw prior.explain(error);
  }
}

function closingLine(output: Output | undefined): string {
  return `Nothing is left to ask. ${output ? `The network is in ${output.path}` : 'Give -o FILE to write the network'}`;
}
