import type { DirectedGraph } from 'graphology';
import { InputError } from '../../../src/errors.js';
import { type Content, decode } from '../decode.js';
import { quote, type Remarks, Report } from '../report.js';
import { openTable } from '../table/read.js';
import { NetworkBuilder } from './builder.js';
import { markedFormat } from './detect.js';
import { buildDocument, type GraphDocument } from './document.js';
import { readEdges } from './edges.js';
import { looksLikeLists, readLists } from './lists.js';
import { looksLikeMatrix, readMatrix } from './matrix.js';
import { readNotation } from './notations.js';
import { INPUT_FORMATS, type InputFormat, type ReadOptions } from './options.js';
import { looksLikeSif, readSif, sifRows } from './sif.js';

export interface ParsedNetwork extends Remarks {
  /** Directed, with self-loops, and with repeated edges merged. Each node has its `name` as an attribute. */
  graph: DirectedGraph;
  format: InputFormat;
}

/** Reads a network from the text or the bytes of a file, in any supported format. Throws `InputError`. */
export async function parseNetwork(content: Content, options: ReadOptions = {}): Promise<ParsedNetwork> {
  const report = new Report(options.filename);
  const builder = new NetworkBuilder(report, options.undirected);
  const format = await readInto(builder, await decode(content, report, options.encoding), options);
  if (options.undirected) report.note('undirected edges are read both ways');
  return { graph: builder.finish(), format, notes: report.notes, warnings: report.warnings };
}

type DocumentParser = (text: string, report: Report, bothWays: boolean) => GraphDocument;

const DOCUMENTS: Partial<Record<InputFormat, [title: string, load: () => Promise<DocumentParser>]>> = {
  graphml: ['GraphML', async () => (await import('./graphml.js')).parseGraphML],
  gexf: ['GEXF', async () => (await import('./gexf.js')).parseGexf],
  dot: ['DOT', async () => (await import('./dot.js')).parseDot],
  json: ['JSON', async () => (await import('./json.js')).parseJson],
};

/** Fills the builder from decoded content, and returns the format that it turned out to have. */
export async function readInto(
  builder: NetworkBuilder,
  decoded: string | Uint8Array,
  options: ReadOptions,
): Promise<InputFormat> {
  const { report } = builder;
  if (options.format !== undefined && !INPUT_FORMATS.includes(options.format)) {
    throw new InputError(
      `The format must be one of ${INPUT_FORMATS.join(', ')}, not ${quote(String(options.format))}.`,
    );
  }
  if (typeof decoded !== 'string') return readTable(builder, decoded, options.format, options);
  const format = options.format ?? markedFormat(decoded, options.filename, report);
  const document = format && DOCUMENTS[format];
  if (format && document) {
    const [title, load] = document;
    report.note(title);
    buildDocument((await load())(decoded, report, builder.bothWays), builder, options.nameFrom);
    return format;
  }
  if (format === 'sif' && options.delimiter === undefined) {
    readSif(sifRows(decoded, options, report), builder, options);
    return format;
  }
  const free = options.delimiter === undefined && options.columns === undefined;
  if (format === 'lists' || (free && format === undefined && looksLikeLists(decoded, options))) {
    readLists(decoded, builder, options);
    return 'lists';
  }
  if (free && (format ?? 'edges') === 'edges' && readNotation(decoded, builder, options)) return 'edges';
  return readTable(builder, decoded, format, options);
}

async function readTable(
  builder: NetworkBuilder,
  decoded: string | Uint8Array,
  given: InputFormat | undefined,
  options: ReadOptions,
): Promise<InputFormat> {
  const table = await openTable(decoded, options, builder.report);
  const detect = (): InputFormat =>
    looksLikeMatrix(table) ? 'matrix' : looksLikeSif(table) ? 'sif' : 'edges';
  const format = given ?? (options.columns ? 'edges' : detect());
  if (table.sample.length === 0) builder.report.warn('there is nothing in it.');
  else if (format === 'matrix') readMatrix(table, builder, given !== undefined);
  else if (format === 'sif') readSif(table.rows, builder, options);
  else if (format === 'edges') readEdges(table, builder, options);
  else throw builder.report.error(`a workbook cannot be read as ${format}.`);
  return format;
}
