import type { Attributes } from 'graphology-types';
import { type Body, columnKey, isMissing, parseNumber, type Table } from '../table.js';
import { attributeNames, ColumnType, parseSign, setAttribute } from './values.js';

/** A column of an edge list other than the source and the target. */
export interface EdgeColumn {
  index: number;
  /** Adds the cell to the attributes. Returns false if the cell says that there is no edge. */
  read: (cell: string, attributes: Attributes) => false | undefined;
}

interface Profile {
  type: ColumnType;
  /** The different values, in lower case, as long as they are few. */
  values: Set<string>;
}

/** Columns that answer "is there an edge?" with yes and no as well as with 1 and 0. */
const ANSWERS = ['answer', 'edge', 'isedge', 'exists', 'present', 'reaches', 'reachable', 'connected'];
/** The product's own attributes, whose 0 or false describes an edge and never denies it. */
const DESCRIPTIONS = ['certain', 'score'];
/** RegulonDB and others mark dual and unknown effects so. */
const UNSIGNED = /^(?:\+-|-\+|\+\/-|±|\?|\+\?|-\?|dual|unknown)$/;

/** Decides what each further column means, from all of its cells. */
export function edgeColumns(table: Table, body: Body, ends: [number, number]): EdgeColumn[] {
  const profiles = profileColumns(table, body, ends);
  const header = body.header?.cells ?? [];
  const names = attributeNames(header, profiles.length);
  const indices = [...profiles.keys()].filter(
    (index) => profiles[index]?.values.size > 0 && !(index === 0 && header[0] === ''),
  );
  const third = Math.max(...ends) + 1;
  const hasSign = header.some((name) => columnKey(name) === 'sign');

  return indices.map((index) => {
    const { type, values } = profiles[index];
    const key = columnKey(header[index] ?? '');
    const stated = [...values].filter((value) => !isMissing(value));
    const number = (cell: string): number | undefined => parseNumber(cell, table.decimalComma);
    const denies = (cell: string): boolean => number(cell) === 0 || /^(?:no|false)$/i.test(cell);
    const mayDeny = (index === third && !DESCRIPTIONS.includes(key)) || ANSWERS.includes(key);
    const inWords = key === '' || ANSWERS.includes(key);
    const isMark = (value: string): boolean =>
      number(value) === 0 || number(value) === 1 || (inWords && /^(?:yes|no|true|false)$/.test(value));

    if (
      mayDeny &&
      key !== 'sign' &&
      stated.length > 0 &&
      stated.every(isMark) &&
      (inWords || stated.some(denies))
    ) {
      if (stated.some(denies)) table.report.note(`column ${index + 1} marks edges (1) and non-edges (0)`);
      return { index, read: (cell) => (denies(cell) ? false : undefined) };
    }

    const isSign = (value: string): boolean =>
      parseSign(value) !== undefined || UNSIGNED.test(value) || value === '0';
    const signed =
      key === 'sign' ||
      (!hasSign &&
        index === third &&
        !DESCRIPTIONS.includes(key) &&
        stated.some((value) => parseSign(value) && value !== '1'));
    const signs = signed && stated.every(isSign);
    if (signs) table.report.note(`column ${index + 1} holds signs`);
    const fallback = type.isNumber ? 'weight' : 'interaction';
    const name =
      key === 'sign' && signs ? 'interaction' : !header[index] && index === third ? fallback : names[index];
    const read: EdgeColumn['read'] = (cell, attributes) => {
      if (signs && mayDeny && cell === '0') return false;
      const sign = signs ? parseSign(cell) : undefined;
      if (sign) attributes.sign = sign;
      // A bare sign needs no second attribute, unless the column has a name of its own.
      if (sign && (key === '' || key === 'sign') && !/\p{L}/u.test(cell)) return undefined;
      const value = type.convert(cell);
      if (value !== undefined) setAttribute(attributes, name, value);
      return undefined;
    };
    return { index, read };
  });
}

function profileColumns(table: Table, body: Body, ends: [number, number]): Profile[] {
  const profiles: Profile[] = [];
  for (const { cells } of body.rows) {
    for (let index = 0; index < cells.length; index++) {
      if (index === ends[0] || index === ends[1] || cells[index] === '') continue;
      profiles[index] ??= { type: new ColumnType(table.decimalComma), values: new Set() };
      const { type, values } = profiles[index];
      type.observe(cells[index]);
      if (values.size < 50) values.add(cells[index].toLowerCase());
    }
  }
  return profiles;
}
