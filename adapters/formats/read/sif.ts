import type { Attributes } from 'graphology-types';
import { quote, type Report } from '../report.js';
import { parseNumber, type Row, type Table } from '../table.js';
import type { NetworkBuilder } from './builder.js';
import { namedEnds, namesKinds } from './column-names.js';
import { commentMark, contentLines } from './lines.js';
import type { ReadOptions } from './options.js';
import { parseSign } from './values.js';

/** Tabs separate the fields if the file has any, and else spaces. SIF has no quoting. */
export function* sifRows(text: string, options: ReadOptions, report: Report): Generator<Row> {
  const tabbed = text.includes('\t');
  for (const { line, text: content } of contentLines(text, commentMark(options, /^ *#[^\t]*$/), report)) {
    const cells = content.split(tabbed ? '\t' : ' ').map((cell) => cell.trim());
    while (cells.at(-1) === '') cells.pop();
    const fields = tabbed ? cells : cells.filter(Boolean);
    // R quotes every field unless told not to.
    const quoted = fields.length > 1 && fields.every((cell) => /^".*"$|^-?1$/.test(cell));
    yield { line, cells: quoted ? fields.map((cell) => cell.replace(/^"|"$/g, '')) : fields };
  }
}

/** Reads rows of `source kind target…`, or of one name. The kinds 1 and -1 are signs. */
export function readSif(rows: Iterable<Row>, builder: NetworkBuilder, options: ReadOptions): void {
  const { report } = builder;
  report.note('SIF');
  let [first, mutual] = [true, false];
  for (const { line, cells } of rows) {
    const [source, kind, ...rest] = cells;
    const targets = rest.filter(Boolean);
    const isHeader =
      first && (options.header ?? (namesKinds(kind) && /^(?:source|from|node ?_?[1a])/i.test(source)));
    first = false;
    if (isHeader) report.note(`header on line ${line}`);
    else if (!kind && targets.length === 0) builder.node(source, line);
    else if (targets.length === 0) {
      throw report.error(
        `${quote(source)} has the interaction ${quote(kind)} but no target. Is the file cut short?`,
        line,
      );
    } else for (const target of targets) builder.edge(source, target, kindAttributes(kind), line);
    mutual ||= kind === 'pp';
  }
  if (mutual && !options.undirected) {
    report.warn(
      'pp (protein-protein) interactions are read from left to right. --undirected reads every edge both ways.',
    );
  }
}

function kindAttributes(kind: string): Attributes {
  const sign = parseSign(kind);
  return {
    ...(sign && { sign }),
    ...(kind !== '' && (!sign || /\p{L}/u.test(kind)) && { interaction: kind }),
  };
}

const KINDS = /^(?:pp|pd|reaches|regulates|interacts.*|activates|inhibits|represses|[-+]|-?1|-+[>|])$/i;

/** Whether a table with no telling extension is SIF: kinds of interaction stand between nodes. */
export function looksLikeSif({ sample, report }: Table): boolean {
  const rows = sample.map(({ cells }) => cells).filter((cells) => cells[1]);
  if (rows.length === 0 || rows.slice(0, -1).some((cells) => !cells[2]) || !rows[0][2]) return false;
  const isValue = (cell = ''): boolean => parseNumber(cell) !== undefined || parseSign(cell) !== undefined;
  const valued = rows.every((cells) => isValue(cells[2]));
  // `5 1 0.3` is an edge into node 1.
  if (rows.every(([, kind]) => KINDS.test(kind))) return !valued || rows.some(([, kind]) => kind !== '1');
  const sources = new Set(rows.map(([source]) => source));
  const kinds = new Set(rows.map(([, kind]) => kind));
  const chained =
    !valued && rows.some((cells) => sources.has(cells[2])) && !rows.some(([, kind]) => sources.has(kind));
  if (!chained || 2 * kinds.size > rows.length || namedEnds(rows[0]) || namesKinds(rows[0][1])) return false;
  report.warn(
    'the third column holds nodes and the second does not, so this is read as SIF. If not, give --input-format edges.',
  );
  return true;
}
