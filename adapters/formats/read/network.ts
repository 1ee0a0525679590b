import type { DirectedGraph } from 'graphology';
import { type Content, decode } from '../decode.js';
import { type Remarks, Report } from '../report.js';
import { openTable } from '../table/read.js';
import { NetworkBuilder } from './builder.js';
import { readEdges } from './edges.js';
import type { InputFormat, ReadOptions } from './options.js';

export interface ParsedNetwork extends Remarks {
  /** Directed, with self-loops, and with repeated edges merged. Each node has its `name` as an attribute. */
  graph: DirectedGraph;
  format: InputFormat;
}

/** Reads a network from the text or the bytes of a file, in any supported format. Throws `InputError`. */
export async function parseNetwork(content: Content, options: ReadOptions = {}): Promise<ParsedNetwork> {
  const report = new Report(options.filename);
  const builder = new NetworkBuilder(report, options.undirected);
  readEdges(
    await openTable(await decode(content, report, options.encoding), options, report),
    builder,
    options,
  );
  return { graph: builder.finish(), format: 'edges', notes: report.notes, warnings: report.warnings };
}
