import { quote } from '../report.js';
import { columnKey, findColumn, type Row, type Table } from '../table.js';

/** Names that say which end of an edge is which. Other names leave the order of the columns alone. */
const SOURCES = ['source', 'from', 'src', 'regulator', 'tf', 'cause', 'upstream', 'origin'];
const TARGETS = ['target', 'to', 'dst', 'dest', 'destination', 'tgt', 'downstream', 'regulated'];

/** Words that columns of nodes are named with. */
const NOUNS = new Set([
  ...SOURCES,
  ...TARGETS,
  ...`effect parent child ancestor descendant predator prey consumer resource head tail start end sender
    receiver recipient citing cited caller callee follower followee dependent dependency package predecessor
    successor before after subject object input output winner loser ego alter bait ligand receptor kinase
    substrate node vertex gene protein interactor species name id symbol label factor mirna var column col
    item task user paper commit perturbed perturbation knockout`.split(/\s+/),
]);

/** The words of a column's name: `FromNodeId` gives from, node, id. */
function words(cell: string): string[] {
  const found = cell.match(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{L}+|\d+/gu) ?? [];
  return found.map((word) => word.toLowerCase());
}

const isNoun = (word: string): boolean => NOUNS.has(word) || NOUNS.has(word.replace(/s$/, ''));

/** Whether a cell reads as the name of a column of nodes: `Prey_name`, `TARGETGENE`, `node1`. */
export function namesNodes(cell: string): boolean {
  const key = columnKey(cell).replace(/\d+$/, '');
  const splits = (at: number): boolean => isNoun(key.slice(0, at)) && isNoun(key.slice(at));
  return words(cell).some(isNoun) || (key.length < 30 && [...key].some((_, at) => splits(at)));
}

/** Whether a cell names the column that stands between the source and the target in SIF. */
export function namesKinds(cell = ''): boolean {
  return /^(?:interaction|interactiontype|relation|relationship|type|sign|predicate)$/.test(columnKey(cell));
}

/** The columns that the header calls source and target, if it has both. */
export function namedEnds(cells: string[]): [number, number] | undefined {
  // The leftmost, since in `TF,target,source` the last is a database.
  const find = (names: string[]): number => {
    const exact = cells.findIndex((cell) => names.includes(columnKey(cell)));
    const qualified = (parts: string[]): boolean =>
      parts.every(isNoun) && parts.some((word) => names.includes(word));
    return exact >= 0 ? exact : cells.findIndex((cell) => qualified(words(cell)));
  };
  // Beside anything but a cause, an effect is a sign.
  const [source, target] = [find(SOURCES), find(find(['cause']) < 0 ? TARGETS : ['effect', ...TARGETS])];
  return source >= 0 && target >= 0 && source !== target ? [source, target] : undefined;
}

/** The place of a column that the user gave by name or by number. */
export function locateColumn(column: string, header: Row | undefined, table: Table): number {
  const cells = header?.cells ?? [];
  const named = cells.includes(column) ? cells.indexOf(column) : findColumn(cells, [columnKey(column)]);
  if (named >= 0) return named;
  const width = Math.max(...table.sample.map((row) => row.cells.length));
  if (/^[1-9]\d*$/.test(column) && Number(column) <= width) return Number(column) - 1;
  const present = header
    ? `The columns are ${cells.slice(0, 20).map(quote).join(', ')}.`
    : `There are ${width}.`;
  throw table.report.error(`there is no column ${quote(column)}. ${present}`, header?.line);
}
