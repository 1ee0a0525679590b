import type { Attributes } from 'graphology-types';
import { MAX_ELEMENTS } from '../limits.js';
import { count, quote } from '../report.js';
import type { Body, Row, Table } from '../table.js';
import type { NetworkBuilder } from './builder.js';
import { type EdgeColumn, edgeColumns } from './edge-columns.js';
import { endColumns, splitEdgeHeader } from './edge-header.js';
import type { ReadOptions } from './options.js';

/** Reads a table with one edge a row. A row with an empty target is a node on its own. */
export function readEdges(table: Table, builder: NetworkBuilder, options: ReadOptions): void {
  const { report } = table;
  const body = splitEdgeHeader(table, options);
  const [source, target] = endColumns(body.header, table, options);
  const label = (index: number): string =>
    body.header ? quote(body.header.cells[index] ?? '') : `column ${index + 1}`;
  report.note(`an edge list, from ${label(source)} to ${label(target)}`);
  const { columns, rows } = edgeColumns(table, body, [source, target]);
  // Counting is far quicker than building, so a network past the limit is refused first.
  if (rows >= MAX_ELEMENTS) checkEdgeCount(body, columns, builder);

  let [nonEdges, lone] = [0, 0];
  let incomplete: Row | undefined;
  for (const row of body.rows) {
    checkRow(row, source, target, body, table);
    const [from, to] = [row.cells[source], row.cells[target]];
    if (to === '') {
      builder.node(from, row.line);
      lone++;
      if (row.cells.filter(Boolean).length > 1 + Number(source > 0)) incomplete ??= row;
      continue;
    }
    const attributes = edgeAttributes(row, columns);
    if (attributes) builder.edge(from, to, attributes, row.line);
    else {
      builder.node(from, row.line);
      builder.node(to, row.line);
      nonEdges++;
    }
  }
  if (nonEdges > 0) report.note(`${count(nonEdges, 'row')} marked as no edge`);
  if (lone > 0) report.note(`${count(lone, 'row')} with no target, read as nodes`);
  if (incomplete)
    report.warn(
      `line ${incomplete.line} has values but no target, so ${quote(incomplete.cells[source])} is read as a node on its own.`,
    );
}

/** Rows that mark non-edges do not count. */
function checkEdgeCount(body: Body, columns: EdgeColumn[], builder: NetworkBuilder): void {
  let edges = 0;
  for (const row of body.rows) if (edgeAttributes(row, columns)) builder.checkSize(row.line, ++edges);
}

function checkRow({ line, cells }: Row, source: number, target: number, body: Body, table: Table): void {
  if (cells.length <= Math.max(source, target)) {
    throw table.report.error(
      `an edge needs a source and a target, but this line has only ${cells.map(quote).join(', ')}. ` +
        'Is the file cut short, or is --delimiter needed? A node with no edges is a row with an empty target.',
      line,
    );
  }
  if (cells[source] === '') throw table.report.error('the source is empty.', line);
  const width = (body.header ?? body.sample[0]).cells.length;
  if (cells.length === width) return;
  // Without a header, an optional last column is common. With spaces, it cannot be told from a name that has one.
  const spaced = table.delimiter === ' ';
  const tooMany = (body.header !== undefined || spaced) && cells.slice(width).some(Boolean);
  if (tooMany || (spaced && body.header === undefined)) {
    throw table.report.error(
      `${count(cells.length, 'cell')}, where line ${(body.header ?? body.sample[0]).line} has ${width}. ` +
        'Put quotes around a name that holds the delimiter, or give --delimiter or --input-format.',
      line,
    );
  }
}

/** Undefined if the row says that there is no edge. */
function edgeAttributes({ cells, line }: Row, columns: EdgeColumn[]): Attributes | undefined {
  const attributes: Attributes = {};
  for (const { index, read } of columns) if (!read(cells[index] ?? '', attributes, line)) return undefined;
  return attributes;
}
