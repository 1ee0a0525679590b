import type { Content } from '../formats/decode.js';
import type { Remarks } from '../formats/report.js';
import { parseTable, type Table, type TableOptions } from '../formats/table.js';
import type { Expression, GeneData, GeneSample } from './data.js';
import { type Grid, readGrid, splitGeneHeader } from './grid.js';
import { type GeneColumns, isEffectsHeader, readEffects } from './read-effects.js';
import { inOrderOf, readMatrix, readWildType } from './read-matrix.js';

interface Layout {
  /** True if genes are rows and samples columns, false if the reverse. Detected by default. */
  transpose?: boolean;
  /** In a table of effects, the columns of the perturbed gene and the target, by name or number from 1. */
  columns?: GeneColumns;
}

export interface GeneTableOptions extends TableOptions, Layout {
  /** A further table, of unperturbed samples. */
  wildtype?: Content;
  /** A further matrix, of samples in which a gene is only turned down. */
  knockdowns?: Content;
}

/** Reads an expression matrix or a table of effects, from text or bytes, for `inferGeneNetwork`. */
export async function parseGeneTable(
  content: Content,
  options: GeneTableOptions = {},
): Promise<GeneData & Remarks> {
  const { delimiter, comments, encoding } = options;
  const further = async (filename: 'wildtype' | 'knockdowns'): Promise<Table | undefined> => {
    const given = options[filename];
    return given === undefined ? undefined : parseTable(given, { filename, delimiter, comments, encoding });
  };
  const main = await parseTable(content, options);
  return readGeneTables(
    { main, wildtype: await further('wildtype'), knockdowns: await further('knockdowns') },
    options,
  );
}

export interface GeneTables {
  main: Table;
  wildtype?: Table;
  knockdowns?: Table;
}

export function readGeneTables(tables: GeneTables, layout: Layout): GeneData & Remarks {
  const data = readData(tables, layout);
  const reports = [tables.main, tables.wildtype, tables.knockdowns].flatMap((table) => table?.report ?? []);
  return {
    ...data,
    notes: reports.flatMap(({ notes }) => notes),
    warnings: reports.flatMap(({ warnings }) => warnings),
  };
}

function readData({ main, wildtype, knockdowns }: GeneTables, { transpose, columns }: Layout): GeneData {
  const body = splitGeneHeader(main);
  if (body.header && (columns || isEffectsHeader(body.header))) {
    if (wildtype || knockdowns || transpose) {
      throw main.report.error(
        'this is a table of effects. --wildtype, --knockdowns and --transpose go with a matrix.',
      );
    }
    return { effects: readEffects(main, body.header, body, columns) };
  }
  const gridOf = (table: Table): Grid => readGrid(table, splitGeneHeader(table));
  const { genes, samples } = readMatrix(readGrid(main, body), transpose);
  let all = samples;
  if (wildtype) all = joined(all, readWildType(gridOf(wildtype), genes));
  if (knockdowns) {
    const more = inOrderOf(genes, readMatrix(gridOf(knockdowns), transpose), knockdowns.report);
    all = joined(
      all,
      more.map((sample) => ({ ...sample, knockdown: true })),
    );
  }
  reviewSamples({ genes, samples: all }, main);
  return { genes, samples: all };
}

/** A wild type that two files repeat is one measurement, not two replicates that agree perfectly. */
function joined(samples: readonly GeneSample[], more: GeneSample[]): GeneSample[] {
  const wild = samples.filter(({ perturbed }) => !perturbed);
  const isRepeat = ({ perturbed, levels }: GeneSample): boolean =>
    !perturbed && wild.some((old) => Array.from(levels).every((level, g) => Object.is(level, old.levels[g])));
  return [...samples, ...more.filter((sample) => !isRepeat(sample))];
}

function reviewSamples({ genes, samples }: Expression, { report }: Table): void {
  const wild = samples.find(({ perturbed }) => !perturbed);
  if (wild === undefined) {
    report.warn(
      "there is no wild type (a sample labelled wt, or --wildtype), so each gene's median stands in for it.",
    );
    return;
  }
  const place = new Map(genes.map((gene, g) => [gene, g]));
  const drops = samples.flatMap(({ perturbed, levels }) => {
    const g = place.get(perturbed ?? '') ?? -1;
    return Math.sign((wild.levels[g] ?? Number.NaN) - (levels[g] ?? Number.NaN)) || [];
  });
  const raised = drops.filter((drop) => drop < 0).length;
  if (3 * raised > drops.length) {
    report.warn(
      `in ${raised} of ${drops.length} samples the perturbed gene is above its wild type. Check the labels and ` +
        'the order of the rows. If the genes were overexpressed, every sign is the reverse of what is reported.',
    );
  }
}
