import { instance } from '@viz-js/viz';
import { describe, expect, test } from 'vitest';
import { parseNetwork } from '../../../../adapters/formats/read/network.js';
import { serializeNetwork } from '../../../../adapters/formats/write/network.js';
import { InputError } from '../../../../src/errors.js';
import { edgeAttributesOf, edgesOf, graphOf, namesOf } from '../../../support/formats.js';

const graphml = (body: string, keys = '', direction = 'directed'): string =>
  `<graphml>${keys}<graph edgedefault="${direction}">${body}</graph></graphml>`;
const labelled = (id: string, label: string): string =>
  `<node id="${id}"><data key="label">${label}</data></node>`;

describe('GraphML', () => {
  test('keeps types and defaults', async () => {
    const keys =
      '<key id="a" for="all" attr.name="seen" attr.type="boolean"><default>false</default></key>' +
      '<key id="b" for="node" attr.name="size" attr.type="long"/><key id="b" for="edge" attr.name="note"/>';
    const body =
      '<node id="x"><data key="a">True</data><data key="b"> 7 </data></node><node id="y"/>' +
      '<edge source="x" target="y"><data key="b"><![CDATA[<7>]]></data></edge>';
    const { graph } = await parseNetwork(graphml(body, keys));
    expect(graph.getNodeAttributes('x')).toEqual({ name: 'x', seen: true, size: 7 });
    expect(edgeAttributesOf(graph)).toEqual([{ seen: false, note: '<7>' }]);
  });

  test('labels name the nodes where ids are made up and labels differ', async () => {
    const names = async (body: string, nameFrom?: string) =>
      namesOf((await parseNetwork(graphml(body), { nameFrom })).graph);
    expect(await names(labelled('n0', 'a') + labelled('n1', 'b'))).toEqual(['a', 'b']);
    expect(await names(labelled('n0', 'a') + labelled('n1', 'a'))).toEqual(['n0', 'n1']);
    expect(await names(labelled('x', 'a') + labelled('y', 'b'))).toEqual(['x', 'y']);
    expect(await names(labelled('x', 'a') + labelled('y', 'b'), 'label')).toEqual(['a', 'b']);
    expect(await names(labelled('1', 'a') + labelled('2', 'b'), 'id')).toEqual(['1', '2']);
  });

  test("takes yEd's labels, and flattens groups", async () => {
    const node = (id: string, label: string, inner = ''): string =>
      `<node id="${id}"><data key="g"><y:ShapeNode><y:NodeLabel>${label}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data>${inner}</node>`;
    const body = `${node('n0', 'group', `<graph>${node('n0::n0', 'a')}</graph>`)}${node('n1', 'b')}<edge source="n0::n0" target="n1"/>`;
    const { graph } = await parseNetwork(
      graphml(body, '<key id="g" for="node" yfiles.type="nodegraphics"/>'),
    );
    expect([namesOf(graph), edgesOf(graph)]).toEqual([['group', 'a', 'b'], ['a>b']]);
  });

  test.each(['<!ENTITY e "text">', '<!ENTITY e SYSTEM "other.txt">'])('never expands %s', async (entity) => {
    const text = `<!DOCTYPE graphml [${entity}]>\n${graphml('<node id="&e;"/>')}`;
    await expect(parseNetwork(text)).rejects.toThrow(/line 2: .*never expanded/);
  });
});

test.each([
  graphml(
    '<node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/><edge source="b" target="c" directed="true"/>',
    '',
    'undirected',
  ),
  '<gexf><graph><nodes><node id="a"/><node id="b"/><node id="c"/></nodes><edges><edge source="a" target="b"/><edge source="b" target="c" type="directed"/></edges></graph></gexf>',
  '{"nodes":[{"key":"a"},{"key":"b"},{"key":"c"}],"edges":[{"source":"a","target":"b","undirected":true},{"source":"b","target":"c"}]}',
])('an undirected edge needs the option, which leaves directed ones alone: %s', async (text) => {
  await expect(parseNetwork(text)).rejects.toThrow(/is undirected.*--undirected/);
  expect(edgesOf((await parseNetwork(text, { undirected: true })).graph)).toEqual(['a>b', 'b>a', 'b>c']);
});

test('node-link JSON', async () => {
  const text =
    '{"directed":true,"nodes":[{"id":1,"x":2},{"id":"b"}],"links":[{"source":1,"target":"b","weight":3}]}';
  const { graph } = await parseNetwork(text);
  expect([edgesOf(graph), graph.getNodeAttribute('1', 'x'), edgeAttributesOf(graph)]).toEqual([
    ['1>b'],
    2,
    [{ weight: 3 }],
  ]);
});

describe('DOT', () => {
  test.each([
    'digraph{a->b->c;d}',
    '/* c */ strict DiGraph "x y" { // c\n# c\n node [shape=box]; rankdir=LR; a:p:n -> {b; c -> d} [w=1][v=2] }',
    'digraph { subgraph s { a b } -> subgraph t { c { d } }; e, f -> 1.5; -2 -> é }',
    'digraph { "a" + "b" -> "c\\"d" -> "e\\\nf" -> "g\\\\" -> "node"; h [label=<<b>x</b>>] }',
  ])('agrees with Graphviz on %s', async (text) => {
    type Output = {
      _subgraph_cnt: number;
      objects: { name: string }[];
      edges: { tail: number; head: number }[];
    };
    const output: Output = JSON.parse((await instance()).renderString(text, { format: 'dot_json' }));
    const names = output.objects.map(({ name }) => name);
    const { graph } = await parseNetwork(text);
    expect(namesOf(graph)).toEqual(names.slice(output._subgraph_cnt));
    expect(edgesOf(graph).sort()).toEqual(
      output.edges.map(({ tail, head }) => `${names[tail]}>${names[head]}`).sort(),
    );
  });

  test('defaults hold within their subgraph', async () => {
    const { graph } = await parseNetwork('digraph { edge [w=1]; { edge [w=2]; a->b } b->c; c->d [w="x"] }');
    expect(edgeAttributesOf(graph)).toEqual([{ w: 2 }, { w: 1 }, { w: 'x' }]);
  });

  test('a graph is undirected', () =>
    expect(parseNetwork('graph { a -- b }')).rejects.toThrow(/--undirected/));
});

test.each<[string, RegExp]>([
  [graphml('\n<node id="a"/>\n<node id="a"/>'), /line 3: a second node has the id "a"/],
  [graphml('\n<edge source="a"/>'), /line 2: <edge> has no target/],
  [graphml('\n<hyperedge/>'), /line 2: hyperedges/],
  [graphml('\n<node id="a">\n</edge>'), /line 3: malformed XML/],
  ['<?xml version="1.0"?>\n<svg/>', /line 2: the root element is <svg>/],
  ['digraph {\na -> ;\n}', /line 2: malformed DOT/],
  ['digraph {\na -- b\n}', /line 2: malformed DOT/],
  ['{"nodes": [\n{"key": "a"},\n]}', /line 3: malformed JSON/],
  ['{"nodes": [{"key": null}]}', /node 1 has no "key"/],
  ['{"a": 1}', /not a graph/],
  [graphml('<a>'.repeat(1e5)), /nested deeper/],
  [`digraph ${'{'.repeat(1e5)}`, /nested deeper/],
  [`{"nodes":${'['.repeat(1e5)}`, /nested deeper/],
])('malformed input %# is an error', (text, message) => expect(parseNetwork(text)).rejects.toThrow(message));

test.each(['graphml', 'gexf', 'dot', 'json'] as const)(
  '%s that is cut anywhere is an error with a line',
  async (format) => {
    const text = (await serializeNetwork(graphOf([], [['a', 'b "c"', { score: 1.5 }]]), format)).trimEnd();
    for (let length = 1; length < text.length; length++) {
      const error = await parseNetwork(text.slice(0, length), { format }).catch((thrown: unknown) => thrown);
      expect(error).toBeInstanceOf(InputError);
      expect(String(error)).toMatch(/line \d+/);
    }
  },
);

test('a few lines of DOT that stand for too many edges are refused', async () => {
  const nodes = `{${Array.from({ length: 2000 }, (_, at) => at).join(' ')}}`;
  await expect(parseNetwork(`digraph { ${nodes} -> ${nodes} }`)).rejects.toThrow(/past the limit/);
});
