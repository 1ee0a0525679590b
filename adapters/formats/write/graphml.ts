import type { AbstractGraph, Attributes } from 'graphology-types';
import { nodeKey } from '../../graphology/names.js';
import {
  type AttributeType,
  attributeTypes,
  interactionOf,
  isUndirected,
  namesByKey,
  ownValue,
} from './attributes.js';
import { checkNames, XML_RULE } from './names.js';
import { escapeXml, XML_DECLARATION, xmlValue } from './xml.js';

/**
 * Any graphology graph as GraphML that validates against the schema, with typed attributes. Every node has a
 * `name` (for Cytoscape and igraph) and a `label` (for Gephi), and every edge an `interaction`. Ids are the
 * names if all are XML name tokens, and else `n0`, `n1`, …. Throws `InputError` for a name that XML cannot hold.
 */
export function toGraphML(graph: AbstractGraph): string {
  return [...writeGraphML(graph)].join('');
}

/** XML name tokens, in the letters on which every edition of XML agrees. */
const TOKEN = /^[\w.:\-À-ÖØ-öø-ÿΑ-ΡΣ-Ωα-ωА-я]+$/;

export const TRUE_NAME = 'Original name: ';

interface Key {
  id: string;
  name: string;
  type: AttributeType;
}

/** With `yed`, nodes and edges also get the graphics without which yEd shows no labels and no arrows. */
export function* writeGraphML(graph: AbstractGraph, yed = false): Generator<string> {
  const names = namesByKey(graph);
  checkNames(names.values(), XML_RULE);
  // graphology's own parser would lose the edges of an id such as `constructor`.
  const named = [...names.values()].every((name) => TOKEN.test(name) && nodeKey(name) === name);
  const ids = new Map([...names].map(([key, name], index) => [key, named ? name : `n${index}`]));
  const nodes = graph.mapNodes((key, own) => ({
    key,
    attributes: nodeData(names.get(key) as string, own, named),
  }));

  const graphKeys = keys('g', attributeTypes([{ attributes: graph.getAttributes() }]));
  const nodeKeys = keys('v', attributeTypes(nodes));
  const edgeTypes = attributeTypes(graph.edgeEntries());
  edgeTypes.delete('interaction');
  const edgeKeys = keys('e', edgeTypes);
  const undirected = isUndirected(graph);

  yield XML_DECLARATION;
  yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns"';
  if (yed) yield ' xmlns:y="http://www.yworks.com/xml/graphml"';
  yield ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://graphml.graphdrawing.org/xmlns http://graphml.graphdrawing.org/xmlns/1.0/graphml.xsd">\n';
  yield declare('graph', graphKeys) + declare('node', nodeKeys);
  yield declare('edge', [{ id: 'interaction', name: 'interaction', type: 'string' }, ...edgeKeys]);
  if (yed) yield YED_KEYS;
  yield `  <graph id="G" edgedefault="${undirected ? 'undirected' : 'directed'}">\n`;
  yield data(graphKeys, graph.getAttributes(), '    ');
  for (const { key, attributes } of nodes) {
    yield `    <node id="${ids.get(key)}">\n${data(nodeKeys, attributes)}${yed ? yedNode(attributes) : ''}    </node>\n`;
  }
  let index = 0;
  for (const edge of graph.edgeEntries()) {
    const direction = edge.undirected === undirected ? '' : ` directed="${!edge.undirected}"`;
    yield `    <edge id="e${index++}" source="${ids.get(edge.source)}" target="${ids.get(edge.target)}"${direction}>\n` +
      `      <data key="interaction">${escapeXml(interactionOf(edge.attributes))}</data>\n` +
      `${data(edgeKeys, edge.attributes)}${yed ? yedEdge(edge.attributes, edge.undirected) : ''}    </edge>\n`;
  }
  yield '  </graph>\n</graphml>\n';
}

/** A graph built elsewhere may use `name` for something else. Its key is then kept too, if the id is not it. */
function nodeData(name: string, own: Attributes, named: boolean): Attributes {
  const shown = String(own.name ?? name);
  const { name: _, label, ...rest } = own;
  return { name: shown, label: label ?? shown, ...(named || shown === name ? {} : { key: name }), ...rest };
}

function keys(prefix: string, types: Map<string, AttributeType>): Key[] {
  // Gephi finds labels and weights by the id of their key.
  const special = prefix === 'v' ? ['name', 'label'] : prefix === 'e' ? ['weight'] : [];
  return [...types].map(([name, type], index) => ({
    id: special.includes(name) ? name : `${prefix}_${index}`,
    name,
    type,
  }));
}

/**
 * The schema wants `attr.name` to be a name token, so `fold change` becomes `fold_change`. The key's
 * description then holds the true name, and the reader restores it.
 */
function declare(scope: string, declared: Key[]): string {
  const used = new Set(declared.map(({ name }) => name));
  const line = ({ id, name, type }: Key): string => {
    const start = (token: string): string =>
      `  <key id="${id}" for="${scope}" attr.name="${token}" attr.type="${type}"`;
    if (TOKEN.test(name)) return `${start(name)}/>\n`;
    let token = Array.from(name, (character) => (TOKEN.test(character) ? character : '_')).join('');
    while (used.has(token)) token += '_';
    used.add(token);
    return `${start(token)}><desc>${TRUE_NAME}${escapeXml(name)}</desc></key>\n`;
  };
  return declared.map(line).join('');
}

function data(declared: Key[], attributes: Attributes, indent = '      '): string {
  let text = '';
  for (const { id, name } of declared) {
    const value = ownValue(attributes, name);
    if (value !== undefined) text += `${indent}<data key="${id}">${xmlValue(value)}</data>\n`;
  }
  return text;
}

const YED_KEYS =
  '  <key id="y_node" for="node" yfiles.type="nodegraphics"/>\n' +
  '  <key id="y_edge" for="edge" yfiles.type="edgegraphics"/>\n';

function yedNode({ label }: Attributes): string {
  const width = 20 + 7 * String(label).length;
  return (
    `      <data key="y_node"><y:ShapeNode><y:Geometry x="0" y="0" width="${width}" height="30"/>` +
    `<y:Fill color="#E8EEF7" transparent="false"/><y:NodeLabel>${xmlValue(label)}</y:NodeLabel>` +
    '<y:Shape type="roundrectangle"/></y:ShapeNode></data>\n'
  );
}

function yedEdge({ certain, sign }: Attributes, undirected: boolean): string {
  const arrow = undirected ? 'none' : sign === -1 ? 't_shape' : 'standard';
  return (
    `      <data key="y_edge"><y:PolyLineEdge><y:LineStyle color="#000000" type="${certain === false ? 'dashed' : 'line'}" width="1.0"/>` +
    `<y:Arrows source="none" target="${arrow}"/></y:PolyLineEdge></data>\n`
  );
}
