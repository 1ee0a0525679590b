import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { DirectedGraph } from 'graphology';
import type { AbstractGraph, Attributes } from 'graphology-types';
import { mergeNamedNode, nodeName } from '../../adapters/graphology/names.js';

/** Names that have broken some reader, writer or spreadsheet. */
export const AWKWARD_NAMES = [
  ...[
    'constructor',
    '__proto__',
    'toString',
    'constructor~',
    'A&B',
    "5'-UTR",
    'NA',
    'nan',
    '007',
    '1e5',
    '0',
    '1',
  ],
  ...[
    'p44/42',
    '<b>',
    ']]>',
    '&amp;',
    'a,b',
    'a;b',
    'say "hi"',
    'IRAK Complex',
    'β-catenin',
    '細胞',
    '🧬',
    '#tag',
    '# x',
  ],
  ...[
    '=1+1',
    '@scope/pkg',
    '-x',
    "'=a",
    '%3',
    'a\\nb',
    'node',
    'source',
    'target',
    'n0',
    'n1',
    'GO:0008150',
    'a: b',
    'a -> b',
  ],
];

const PIECES = [...'ab01 ,;:"\'#=+-@%&<>\\{}|.\t\n\r', 'é', '\u00a0', '\ufeff', '🧬', '->'];

export const anyName = fc.oneof(
  fc.constantFrom(...AWKWARD_NAMES),
  fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1, maxLength: 5 }),
  fc.nat(20).map(String),
);

export type EdgeSpec = [from: string, to: string, attributes?: Attributes];

export function graphOf(names: readonly string[], edges: readonly EdgeSpec[] = []): DirectedGraph {
  const graph = new DirectedGraph();
  for (const name of names) mergeNamedNode(graph, name);
  for (const [from, to, attributes] of edges) {
    graph.mergeEdge(mergeNamedNode(graph, from), mergeNamedNode(graph, to), attributes);
  }
  return graph;
}

/** Small graphs with self-loops, cycles and isolated nodes. */
export function anyGraph(name: fc.Arbitrary<string>, attributes: fc.Arbitrary<Attributes> = fc.constant({})) {
  const edges = fc.array(fc.tuple(fc.nat(), fc.nat(), attributes), { maxLength: 10 });
  return fc.tuple(fc.uniqueArray(name, { minLength: 1, maxLength: 7 }), edges).map(([names, ends]) => {
    const pick = (index: number): string => names[index % names.length];
    return graphOf(
      names,
      ends.map(([from, to, own]) => [pick(from), pick(to), { ...own }]),
    );
  });
}

export const namesOf = (graph: AbstractGraph): string[] => graph.mapNodes((key) => nodeName(graph, key));

/** Each edge as `from>to`, in the graph's order. */
export const edgesOf = (graph: AbstractGraph): string[] =>
  graph.mapEdges((_edge, _attributes, from, to) => `${nodeName(graph, from)}>${nodeName(graph, to)}`);

export const edgeAttributesOf = (graph: AbstractGraph): Attributes[] =>
  graph.mapEdges((_, attributes) => attributes);

type SheetCell = string | number | Date | null;

/** A minimal .xlsx file. Its text must need no XML escaping. */
export function workbook(sheets: Record<string, SheetCell[][]>): Uint8Array {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const cell = (value: SheetCell, place: string): string => {
    if (value === null) return '';
    if (value instanceof Date) return `<c r="${place}" s="1"><v>${value.getTime() / 864e5 + 25569}</v></c>`;
    if (typeof value === 'number') return `<c r="${place}"><v>${value}</v></c>`;
    return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const row = (cells: SheetCell[], at: number): string =>
    `<row r="${at + 1}">${cells.map((value, column) => cell(value, `${'ABCDEFGH'[column]}${at + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const listed = names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="s${at}"/>`);
  const links = names.map(
    (_, at) =>
      `<Relationship Id="s${at}" Type="${relations}/worksheet" Target="worksheets/sheet${at + 1}.xml"/>`,
  );
  links.push(`<Relationship Id="styles" Type="${relations}/styles" Target="styles.xml"/>`);
  const files: Record<string, string> = {
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${relations}"><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    'xl/styles.xml': `<styleSheet ${main}><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
  };
  for (const [at, name] of names.entries()) {
    files[`xl/worksheets/sheet${at + 1}.xml`] =
      `<worksheet ${main}><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`;
  }
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));
}
