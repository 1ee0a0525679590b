import { extname, resolve } from 'node:path';
import { InputError } from '../../../src/errors.js';
import { count } from '../../formats/report.js';
import { formatRow, type Table } from '../../formats/table.js';
import { type GeneNetwork, inferGeneNetwork, RANGES } from '../../genes/infer.js';
import { readGeneTables } from '../../genes/read.js';
import { nodeName } from '../../graphology/names.js';
import { defineCommand } from '../command.js';
import { numberFlag, textFlag } from '../flags.js';
import { type InputFlags, parseColumns, readTable, tableFlags } from '../input.js';
import { checkOutputPath, outputFlags, prepareOutput, printSummary, writeText } from '../output.js';

const threshold = (name: string, option: keyof typeof RANGES, describe: string) => ({
  ...numberFlag(name, describe, ...RANGES[option]),
  group: 'Thresholds:',
});

export default defineCommand({
  usage: 'genes <knockouts>',
  description: 'Infer a causal gene network from perturbation data',
  flags: (parser) =>
    parser
      .positional('knockouts', {
        type: 'string',
        demandOption: true,
        describe: 'An expression matrix, or a table of fold changes and p-values; - is standard input',
      })
      .options({
        wildtype: textFlag('wildtype', 'Unperturbed samples, if the matrix has none labelled wt'),
        knockdowns: textFlag('knockdowns', 'A matrix of partial knockdowns, as further evidence'),
        log2: { type: 'boolean', describe: 'The levels in the matrix are log2 values' },
        strict: { type: 'boolean', describe: 'The pure transitive reduction: no feed-forward edges' },
        ...outputFlags,
        ranking: textFlag('ranking', 'A file for all candidate edges: source, target, score, best first'),
        dropped: textFlag('dropped', 'A file for the indirect effects, each with the path that explains it'),
        'z-score': threshold(
          'z-score',
          'zScore',
          'Call changes of this many standard errors (default: learnt)',
        ),
        noise: threshold('noise', 'noise', 'The standard deviation of a measurement (default: estimated)'),
        fdr: threshold('fdr', 'fdr', 'Call adjusted p-values up to this (default: 0.05)'),
        'min-effect': threshold(
          'min-effect',
          'minEffect',
          'Call no smaller change, in the units of the table',
        ),
        'min-score': threshold('min-score', 'minScore', 'Keep no edge that scores less, from 0 to 1'),
        ...tableFlags,
        transpose: {
          type: 'boolean',
          describe: 'Genes are rows; --no-transpose if not',
          group: tableFlags.header.group,
        },
        columns: {
          ...textFlag('columns', 'In a table of effects, the perturbed and target columns: ko,gene'),
          group: tableFlags.header.group,
        },
      })
      .example('$0 genes knockouts.tsv -o network.graphml', 'For Cytoscape; one row is labelled wt')
      .example('$0 genes ko.tsv --wildtype wt.tsv --ranking ranks.tsv', 'DREAM data, and a DREAM ranking')
      .example('$0 genes deseq2.csv --fdr 0.01 -o network.html', 'A picture, from tested effects'),

  async run(flags) {
    const output = prepareOutput(flags);
    checkDestinations(output.path, flags);
    const { data, remarks } = await readData(flags.knockouts, flags);
    const network = inferGeneNetwork(data, flags);
    const { graph, stats, loops } = network;
    output.checkNames(graph.mapNodes((key) => nodeName(graph, key)));
    await output.write(graph);
    if (flags.ranking) await writeText(flags.ranking, rankingLines(network, flags.ranking));
    if (flags.dropped) await writeText(flags.dropped, droppedLines(network, flags.dropped));
    printSummary(flags, {
      figures: { ...stats, loopGenes: loops },
      lines: summary(network),
      remarks,
    });
  },
});

type Paths = Partial<Record<'knockouts' | 'wildtype' | 'knockdowns' | 'ranking' | 'dropped', string>>;

/** No two results may share a file, and none may replace the data. */
function checkDestinations(network: string | undefined, flags: Paths & { json?: boolean }): void {
  const taken = new Map<string, string>();
  for (const path of [flags.knockouts, flags.wildtype, flags.knockdowns]) {
    if (path && path !== '-') taken.set(resolve(path), 'an input');
  }
  if (flags.json) taken.set('/dev/stdout', '--json');
  const results = { 'the network': network ?? '-', '--ranking': flags.ranking, '--dropped': flags.dropped };
  for (const [what, path] of Object.entries(results)) {
    if (path === undefined) continue;
    checkOutputPath(path);
    const place = path === '-' ? '/dev/stdout' : resolve(path);
    if (taken.has(place) && place !== '/dev/null') {
      throw new InputError(
        `${path === '-' ? 'Standard output' : path} is taken by ${taken.get(place)}. Give ${what} another file.`,
      );
    }
    taken.set(place, what);
  }
}

async function readData(path: string, flags: Paths & InputFlags & { transpose?: boolean }) {
  const columns = flags.columns === undefined ? undefined : parseColumns(flags.columns);
  const { delimiter, comments, encoding } = flags;
  const further = async (file?: string): Promise<Table | undefined> =>
    file === undefined ? undefined : readTable(file, { delimiter, comments, encoding });
  const main = await readTable(path, flags);
  const tables = {
    main,
    wildtype: await further(flags.wildtype),
    knockdowns: await further(flags.knockdowns),
  };
  const data = readGeneTables(tables, { transpose: flags.transpose, columns });
  return { data, remarks: Object.values(tables).flatMap((table) => table?.report ?? []) };
}

const delimiterOf = (path: string): ',' | '\t' => (extname(path).toLowerCase() === '.csv' ? ',' : '\t');

function* rankingLines({ graph, ranking }: GeneNetwork, path: string): Generator<string> {
  const delimiter = delimiterOf(path);
  // Each name is escaped once, not once for each of its millions of lines.
  const names = graph.mapNodes((key) => nodeName(graph, key));
  const cells = new Map(names.map((name) => [name, formatRow([name], delimiter).slice(0, -1) + delimiter]));
  for (const { source, target, score } of ranking())
    yield `${cells.get(source)}${cells.get(target)}${score}\n`;
}

function* droppedLines({ dropped }: GeneNetwork, file: string): Generator<string> {
  const delimiter = delimiterOf(file);
  yield formatRow(['source', 'target', 'sign', 'effect', 'score', 'path'], delimiter);
  for (const { source, target, sign, effect, score, path } of dropped()) {
    yield formatRow([source, target, sign, effect, score, path.join(' > ')], delimiter);
  }
}

const SHOWN_LOOPS = 5;
const SHOWN_GENES = 8;

function summary({ stats, loops }: GeneNetwork): string[] {
  const { genes, perturbed, effects, faded, transitivity, edges, feedForward, dropped } = stats;
  const shown = (items: string[], most: number): string =>
    items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
  const lines = [
    `${count(genes, 'gene')}, ${perturbed} perturbed` +
      (perturbed < genes ? ` (what the other ${genes - perturbed} regulate is unknown)` : ''),
    `${count(effects, 'effect')} called, and ${faded} more implied by them but not seen: ` +
      `${Math.floor(100 * transitivity + 1e-9)}% transitive`,
    `${count(edges, 'edge')} kept (${feedForward} feed-forward), ${count(dropped, 'effect')} dropped`,
  ];
  if (effects === 0)
    lines.push('Nothing stands out from the noise. Try a lower threshold, or --noise 0 if there is none.');
  if (loops.length > 0) {
    const members = loops.map((loop) => `{${shown(loop, SHOWN_GENES)}}`);
    lines.push(`${count(loops.length, 'feedback loop')}: ${shown(members, SHOWN_LOOPS)}`);
  }
  return lines;
}
