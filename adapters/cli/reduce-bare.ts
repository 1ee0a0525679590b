import { statSync } from 'node:fs';
import type { Attributes } from 'graphology-types';
import { memberCount } from '../../src/graph/condensation.js';
import { type Reduction, reduceEdges } from '../../src/graph/reduction.js';
import { decode } from '../formats/decode.js';
import { NetworkBuilder } from '../formats/read/builder.js';
import { markedFormat } from '../formats/read/detect.js';
import { readInto } from '../formats/read/network.js';
import { count, type Remarks, Report } from '../formats/report.js';
import { formatRow } from '../formats/table/write.js';
import { readInput } from './input.js';
import { type Output, writeText } from './output.js';

/** What a reduction found, for its summary. */
export interface Outcome {
  figures: {
    view: string;
    nodes: number;
    edges: number;
    components: number;
    inputNodes: number;
    inputEdges: number;
    removed: number;
  };
  remarks: Remarks;
}

class NotBare extends Error {}

/** Keeps edges as two arrays of numbers, and gives up at the first one that has an attribute. */
class BareEdges extends NetworkBuilder {
  readonly ids = new Map<string, number>();
  readonly from: number[] = [];
  readonly to: number[] = [];
  private readonly targetsOf: Set<number>[] = [];
  repeated = 0;

  override node(name: string, line?: number): string {
    const key = super.node(name, line);
    if (!this.ids.has(name)) this.ids.set(name, this.targetsOf.push(new Set()) - 1);
    return key;
  }

  override edge(from: string, to: string, attributes: Attributes, line?: number, directed?: boolean): void {
    if (directed === false || Object.keys(attributes).length > 0) throw new NotBare();
    const source = this.id(from, line);
    const target = this.id(to, line);
    this.checkSize(line, this.from.length);
    if (this.targetsOf[source].has(target)) {
      this.repeated++;
      return;
    }
    this.targetsOf[source].add(target);
    this.from.push(source);
    this.to.push(target);
  }

  private id(name: string, line?: number): number {
    if (!this.ids.has(name)) this.node(name, line);
    return this.ids.get(name) as number;
  }
}

/**
 * `reduce` from a list of edges without attributes to CSV or TSV. It writes the same bytes as the general
 * route in about half the time, because no edge enters a graphology graph. For any other input or output
 * it writes nothing and gives `undefined`.
 */
export async function reduceBareEdges(path: string, output: Output): Promise<Outcome | undefined> {
  if (output.format !== 'csv' && output.format !== 'tsv') return undefined;
  const edges = await readBareEdges(path);
  if (!edges) return undefined;
  const { ids, from, to, report } = edges;
  output.checkNames(ids.keys());
  const reduction = reduceEdges(ids.size, from, to);
  await writeText(output.path, rows(edges, reduction, output.format === 'csv' ? ',' : '\t'));
  const kept = reduction.kept.reduce((sum, one) => sum + one, 0);
  const sizes = { nodes: ids.size, edges: kept, components: reduction.condensation.count };
  const input = { inputNodes: ids.size, inputEdges: from.length, removed: from.length - kept };
  return { figures: { view: 'reduction', ...sizes, ...input }, remarks: report };
}

/** Only a plain file, which the general route can read again. */
function isPlainFile(path: string): boolean {
  try {
    return path !== '-' && path !== '/dev/stdin' && statSync(path).isFile();
  } catch {
    return false;
  }
}

async function readBareEdges(filename: string): Promise<BareEdges | undefined> {
  if (!isPlainFile(filename)) return undefined;
  const edges = new BareEdges(new Report(filename));
  const text = await decode(await readInput(filename), edges.report);
  if (typeof text !== 'string' || markedFormat(text, filename, edges.report)) return undefined;
  try {
    const format = await readInto(edges, text, { filename });
    if ((format !== 'edges' && format !== 'lists') || edges.from.length === 0) return undefined;
  } catch (error) {
    if (error instanceof NotBare) return undefined;
    throw error;
  }
  if (edges.repeated > 0) edges.report.note(`${count(edges.repeated, 'repeated edge')} merged`);
  edges.finish();
  return edges;
}

function* rows({ ids, from, to }: BareEdges, { kept, condensation }: Reduction, delimiter: ',' | '\t') {
  const names = [...ids.keys()];
  const cells = names.map((name) => formatRow([name], delimiter).slice(0, -1) + delimiter);
  const alone = names.map((_, v) => memberCount(condensation, condensation.of[v]) === 1);
  const linked = new Uint8Array(names.length);
  yield formatRow(['source', 'target', 'certain'], delimiter);
  for (let e = 0; e < from.length; e++) {
    linked[from[e]] = linked[to[e]] = 1;
    if (kept[e]) yield `${cells[from[e]]}${cells[to[e]]}${alone[from[e]] && alone[to[e]]}\n`;
  }
  for (const [v, name] of names.entries()) if (!linked[v]) yield formatRow([name, '', ''], delimiter);
}
