import { join } from 'node:path';
import { instance } from '@viz-js/viz';
import { build } from 'esbuild';
import { DirectedGraph, MultiGraph } from 'graphology';
import { expect, test } from 'vitest';
import { walkXml, type XmlElement } from '../../../../adapters/formats/read/xml.js';
import { Report } from '../../../../adapters/formats/report.js';
import { toGraphML } from '../../../../adapters/formats/write/graphml.js';
import {
  formatOfPath,
  OUTPUT_FORMATS,
  type OutputFormat,
  serializeNetwork,
} from '../../../../adapters/formats/write/network.js';
import { ROOT } from '../../../support/cli.js';
import { AWKWARD_NAMES, edgesOf, graphOf, namesOf } from '../../../support/formats.js';

test('GraphML gives each attribute the narrowest type that holds its values', () => {
  const graph = new DirectedGraph();
  graph.addNode('a', { flag: true, small: 1, big: 1, real: 1, mixed: 1, list: [1, 'x'], absent: null });
  graph.addNode('b', { small: -2, big: 2 ** 40, real: 0.5, mixed: 'x', constructor: 1 });
  const xml = toGraphML(graph);
  const types = Array.from(
    xml.matchAll(/for="node" attr.name="(\w+)" attr.type="(\w+)"/g),
    (match) => `${match[1]} ${match[2]}`,
  );
  expect(types.join(', ')).toBe(
    'name string, label string, flag boolean, small int, big long, real double, mixed string, list string, constructor int',
  );
  expect(xml).toContain('>[1,&quot;x&quot;]<');
  expect(xml).not.toContain('Object');
});

test('GraphML ids are the names only if all are safe', () => {
  expect(toGraphML(graphOf(['TP53', '007']))).toContain('<node id="007">');
  expect(toGraphML(graphOf(['TP53', 'A&B']))).toContain('<node id="n0">');
});

test('GraphML holds a mixed multigraph, and a key beside a name of its own', () => {
  const graph = new MultiGraph();
  graph.addNode('user 1', { name: 'Alice' });
  graph.mergeDirectedEdge('user 1', 'b');
  graph.addDirectedEdge('user 1', 'b');
  graph.addUndirectedEdge('user 1', 'b');
  const xml = toGraphML(graph);
  expect(xml.match(/<edge .*/g)).toEqual([
    '<edge id="e0" source="n0" target="n1">',
    '<edge id="e1" source="n0" target="n1">',
    '<edge id="e2" source="n0" target="n1" directed="false">',
  ]);
  expect(xml).toMatch(/>Alice<.*>user 1</s);
});

test.each<[OutputFormat, string]>([
  ['graphml', 'a\x01'],
  ['gexf', '\ud800'],
  ['sif', 'a\tb'],
  ['dot', 'C:\\'],
  ['csv', 'a\0'],
])('%s refuses the name %j', (format, name) =>
  expect(serializeNetwork(graphOf([name]), format)).rejects.toThrow(/cannot hold the name/),
);

test('a control character in a value does not spoil the XML', () => {
  expect(toGraphML(graphOf([], [['a', 'b', { note: 'x\x01y' }]]))).toContain('>x\ufffdy<');
});

test.each(OUTPUT_FORMATS)('%s gives the same bytes for the same graph', async (format) => {
  const write = () =>
    serializeNetwork(
      graphOf(
        ['z'],
        [
          ['a', 'b'],
          ['b', 'a'],
        ],
      ),
      format,
    );
  expect(await write()).toBe(await write());
});

const chain = (names: string[]) =>
  graphOf(
    names,
    names.slice(1).map((name, at) => [names[at], name]),
  );

test('graphology imports the JSON', async () => {
  const graph = chain(AWKWARD_NAMES);
  const read = DirectedGraph.from(JSON.parse(await serializeNetwork(graph, 'json')));
  expect([namesOf(read), edgesOf(read)]).toEqual([AWKWARD_NAMES, edgesOf(graph)]);
});

test('Graphviz draws the names of the DOT as they are', async () => {
  const svg = (await instance()).renderString(await serializeNetwork(chain(AWKWARD_NAMES), 'dot'), {
    format: 'svg',
  });
  const drawn: string[] = [];
  const close = ({ name, text }: XmlElement) => name === 'text' && drawn.push(text);
  walkXml(svg, 'svg', new Report(), { open() {}, close });
  expect(drawn).toEqual(AWKWARD_NAMES);
});

test('the extension picks the format', () => {
  expect(['a.GV', 'x.y/a.tsv', 'x.y/out', '.hidden'].map(formatOfPath)).toEqual([
    'dot',
    'tsv',
    'graphml',
    'graphml',
  ]);
  expect(() => formatOfPath('a.png')).toThrow(/\.png.*--format/);
});

test('the readers and writers bundle for a browser', async () => {
  const entryPoints = ['read/network.ts', 'write/network.ts'].map((path) =>
    join(ROOT, 'adapters/formats', path),
  );
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    platform: 'browser',
    format: 'esm',
    outdir: 'none',
    write: false,
  });
  expect(outputFiles[0].text).not.toMatch(/\bBuffer\.(?:from|alloc|concat)/);
});
