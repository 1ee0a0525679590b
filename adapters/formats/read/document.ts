import type { Attributes } from 'graphology-types';
import { nodeKey } from '../../graphology/names.js';
import { count, quote, type Report } from '../report.js';
import type { NetworkBuilder } from './builder.js';

export interface DocumentNode {
  id: string;
  attributes: Attributes;
  line?: number;
}

export interface DocumentEdge {
  source: string;
  target: string;
  directed: boolean;
  attributes: Attributes;
  line?: number;
}

/** A network as GraphML, GEXF, DOT and JSON hold it: edges refer to nodes by id, and an id may not be a name. */
export interface GraphDocument {
  attributes: Attributes;
  nodes: DocumentNode[];
  edges: DocumentEdge[];
  /** Set where ids are names even if they are numbers. */
  idsAreNames?: boolean;
}

/** Ids that a program made up: `0`, `n12`, yEd's `n2::n0`. */
const GENERATED = /^(?:n|node)?\d+(?:\.0)?(?:::n\d+)*$/i;

export function buildDocument(document: GraphDocument, builder: NetworkBuilder, nameFrom?: string): void {
  const { report } = builder;
  builder.checkSize(undefined, document.nodes.length + document.edges.length);
  const chosen =
    nameFrom === undefined ? guessNames(document, report) : givenNames(document, nameFrom, report);
  const names = new Map<string, string>();
  for (const [index, node] of document.nodes.entries()) {
    if (names.has(node.id)) throw report.error(`a second node has the id ${quote(node.id)}.`, node.line);
    names.set(node.id, chosen[index]);
    builder.node(chosen[index], node.line, nodeAttributes(node, chosen[index]));
  }
  const taken = new Set(chosen);
  const undeclared = new Set<string>();
  const nameOf = (id: string, line: number | undefined): string => {
    const name = names.get(id);
    if (name !== undefined) return name;
    if (taken.has(id))
      throw report.error(`an edge refers to ${quote(id)}, which is the id of no node.`, line);
    undeclared.add(id);
    return id;
  };
  for (const { source, target, attributes, line, directed } of document.edges) {
    builder.edge(nameOf(source, line), nameOf(target, line), { ...attributes }, line, directed);
  }
  if (undeclared.size > 0) {
    const [first] = undeclared;
    report.warn(
      `edges refer to ${count(undeclared.size, 'undeclared node')}, such as ${quote(first)}; each is added.`,
    );
  }
  builder.graph.replaceAttributes(document.attributes);
}

/** Whatever choosing the name would lose is kept under another attribute. */
function nodeAttributes({ id, attributes }: DocumentNode, name: string): Attributes {
  const kept = { ...attributes };
  if (text(kept.label) === name) delete kept.label;
  if (kept.name !== undefined && text(kept.name) !== name) kept.input_name = kept.name;
  if (id !== nodeKey(name) && id !== name && !/^n\d+(?:::n\d+)*$/.test(id)) kept.input_id = id;
  return kept;
}

function text(value: unknown): string | undefined {
  return (typeof value === 'string' && value !== '') || typeof value === 'number' ? String(value) : undefined;
}

/** The ids, unless a program made them up and `name` or `label` tells the nodes apart. */
function guessNames({ nodes, idsAreNames }: GraphDocument, report: Report): string[] {
  const ids = nodes.map(({ id, attributes }) => {
    const name = text(attributes.name);
    return name !== undefined && nodeKey(name) === id ? name : id;
  });
  if (idsAreNames || nodes.length === 0 || !ids.every((id) => GENERATED.test(id))) return ids;
  for (const attribute of ['name', 'label']) {
    const values = nodes.map(({ attributes }) => text(attributes[attribute]));
    if (2 * values.filter(Boolean).length < nodes.length) continue;
    const names = values.map((value, index) => value ?? ids[index]);
    const repeat = firstRepeat(names);
    if (repeat < 0) {
      if (names.some((name, index) => name !== ids[index])) report.note(`names from ${quote(attribute)}`);
      return names;
    }
    report.warn(
      `several nodes have the ${attribute} ${quote(names[repeat])}, so that is not what names the nodes.`,
    );
  }
  return ids;
}

function givenNames({ nodes }: GraphDocument, attribute: string, report: Report): string[] {
  if (attribute === 'id') return nodes.map(({ id }) => id);
  const names = nodes.map(({ id, attributes, line }) => {
    const name = text(attributes[attribute]);
    if (name !== undefined) return name;
    const present = ['id', ...Object.keys(attributes)].map(quote).join(', ');
    throw report.error(`node ${quote(id)} has no ${quote(attribute)} to name it. It has ${present}.`, line);
  });
  const repeat = firstRepeat(names);
  if (repeat >= 0) throw report.error(`duplicate name ${quote(names[repeat])}.`, nodes[repeat].line);
  report.note(`names from ${quote(attribute)}`);
  return names;
}

function firstRepeat(names: string[]): number {
  const seen = new Set<string>();
  return names.findIndex((name) => seen.size === seen.add(name).size);
}
