import { quote } from '../formats/report.js';
import { findColumn, parseNumber, splitHeader, type Table } from '../formats/table.js';
import type { ScoredEdge } from './infer.js';

/** Reads `source, target, score` a row at a time. With no third column, the order of the rows is the ranking. */
export function* readRanking(table: Table): Generator<ScoredEdge> {
  const { header, rows, sample } = splitHeader(table, (cells, below) =>
    cells.length > 2
      ? /\p{L}/u.test(cells[2]) && parseNumber(cells[2], true) === undefined && below.length > 0
      : findColumn(cells, ['target', 'to']) === 1,
  );
  const column = (names: string[], otherwise: number): number => {
    const named = findColumn(header?.cells ?? [], names);
    return named < 0 ? otherwise : named;
  };
  const [from, to, by] = [
    column(['source', 'from'], 0),
    column(['target', 'to'], 1),
    column(['score', 'weight'], 2),
  ];
  const scored = sample.some(({ cells }) => cells[by]);
  table.report.note(scored ? `a ranking by column ${by + 1}` : 'a ranking by the order of the rows');
  for (const { line, cells } of rows) {
    if (!cells[from] || !cells[to])
      throw table.report.error('a ranked pair needs a source and a target.', line);
    const score = scored ? parseNumber(cells[by] ?? '', table.decimalComma) : -line;
    if (score === undefined)
      throw table.report.error(`the score ${quote(cells[by] ?? '')} is not a number.`, line);
    yield { source: cells[from], target: cells[to], score };
  }
}
