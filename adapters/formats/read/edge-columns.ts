import type { Attributes } from 'graphology-types';
import { quote } from '../report.js';
import { type Body, columnKey, isMissing, parseNumber, type Table } from '../table.js';
import { attributeNames, ColumnType, parseSign, setAttribute } from './values.js';

/** A column of an edge list other than the source and the target. */
export interface EdgeColumn {
  index: number;
  /** Adds the cell to the attributes, and returns whether the row may still be an edge. */
  read: (cell: string, attributes: Attributes, line: number) => boolean;
}

interface Profile {
  index: number;
  /** Its header as `columnKey` has it, or ''. */
  key: string;
  /** Whether it comes right after the source and the target, where marks and signs are. */
  third: boolean;
  type: ColumnType;
  /** The different values that are not missing, in lower case, as long as they are few. */
  values: Set<string>;
}

/** Columns that answer "is there an edge?", wherever they stand. */
const ANSWERS = ['answer', 'edge', 'isedge', 'exists', 'present', 'reaches', 'reachable', 'connected'];
/** The product's own attributes, whose 0 describes an edge and never denies it. */
const DESCRIPTIONS = ['certain', 'score'];
/** RegulonDB and others mark dual and unknown effects so. */
const UNSIGNED = /^(?:\+-|-\+|\+\/-|±|\?|\+\?|-\?|dual|unknown)$/;

/** Decides what each further column means, from all of its cells, and counts the rows on the way. */
export function edgeColumns(
  table: Table,
  body: Body,
  ends: [number, number],
): { columns: EdgeColumn[]; rows: number } {
  const header = body.header?.cells ?? [];
  const { found, rows } = profileColumns(table, body, ends);
  const profiles = found.filter(({ index }) => index > 0 || header[0] !== '');
  const names = attributeNames(header, (profiles.at(-1)?.index ?? 0) + 1);
  const hasSign = profiles.some(({ key }) => key === 'sign');
  const columns = profiles.map((profile) => {
    const { index, third, type } = profile;
    const name = !header[index] && third ? (type.isNumber ? 'weight' : 'interaction') : names[index];
    const read =
      markReader(profile, table) ??
      signReader(profile, name, hasSign, table) ??
      valueReader(profile, name, table);
    return { index, read };
  });
  return { columns, rows };
}

/** 1 and 0 for edges and non-edges, as in the DREAM gold standards. */
function markReader({ index, key, third, values }: Profile, table: Table): EdgeColumn['read'] | undefined {
  const answers = ANSWERS.includes(key);
  if (!answers && (!third || key === 'sign')) return undefined;
  const mark = (cell: string): boolean | undefined => {
    const number = parseNumber(cell, table.decimalComma);
    if (number === 0 || number === 1) return number === 1;
    const inWords = (answers || key === '') && /^(?:yes|no|true|false)$/i.test(cell);
    return inWords ? /^[yt]/i.test(cell) : undefined;
  };
  const denies = [...values].some((value) => mark(value) === false);
  const strays = [...values].filter((value) => mark(value) === undefined);
  // One damaged cell must not turn every non-edge into an edge.
  const damaged =
    denies && strays.length === 1 && parseNumber(strays[0], true) === undefined && !parseSign(strays[0]);
  if (values.size === 0 || (strays.length > 0 && !damaged) || !(denies || answers || key === ''))
    return undefined;
  if (denies) table.report.note(`column ${index + 1} marks edges (1) and non-edges (0)`);
  return (cell, _, line) => {
    // A question that has no answer yet is no edge.
    const isEdge = mark(cell) ?? (answers && isMissing(cell) ? false : denies ? undefined : true);
    if (isEdge !== undefined) return isEdge;
    throw table.report.error(
      `${quote(cell)} in column ${index + 1}, which marks edges (1) and non-edges (0).`,
      line,
    );
  };
}

function signReader(
  profile: Profile,
  name: string,
  hasSign: boolean,
  table: Table,
): EdgeColumn['read'] | undefined {
  const { index, key, third, type } = profile;
  const values = [...profile.values];
  const telling = !hasSign && third && values.some((value) => parseSign(value) && value !== '1');
  const fits = values.every((value) => parseSign(value) || UNSIGNED.test(value) || value === '0');
  if (!fits || !(telling || key === 'sign')) return undefined;
  const denies = third && values.includes('0');
  table.report.note(`column ${index + 1} holds signs${denies ? ', and 0 for no edge' : ''}`);
  const unnamed = key === '' || key === 'sign';
  return (cell, attributes) => {
    const sign = parseSign(cell);
    if (sign) attributes.sign = sign;
    // A bare sign needs no second attribute, unless the column has a name of its own.
    const value = sign && unnamed && !/\p{L}/u.test(cell) ? undefined : type.convert(cell);
    if (value !== undefined) setAttribute(attributes, unnamed ? 'interaction' : name, value);
    return !(denies && cell === '0');
  };
}

function valueReader(
  { index, key, third, type, values }: Profile,
  name: string,
  table: Table,
): EdgeColumn['read'] {
  if (third && key === '' && type.isNumber && values.has('0')) {
    table.report.note(`column ${index + 1} holds weights, and a row of weight 0 is an edge`);
  }
  return (cell, attributes) => {
    const value = type.convert(cell);
    if (value !== undefined) setAttribute(attributes, name, value);
    return true;
  };
}

function profileColumns(
  table: Table,
  body: Body,
  ends: [number, number],
): { found: Profile[]; rows: number } {
  let rows = 0;
  const profiles: Profile[] = [];
  const start = (index: number): Profile => {
    const key = columnKey(body.header?.cells[index] ?? '');
    const third = index === Math.max(...ends) + 1 && !DESCRIPTIONS.includes(key);
    return { index, key, third, type: new ColumnType(table.decimalComma), values: new Set() };
  };
  for (const { cells } of body.rows) {
    rows++;
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      if (index === ends[0] || index === ends[1] || cell === '') continue;
      profiles[index] ??= start(index);
      const { type, values } = profiles[index];
      type.observe(cell);
      if (values.size < 50 && !isMissing(cell)) values.add(cell.toLowerCase());
    }
  }
  return { found: profiles.filter(Boolean), rows };
}
