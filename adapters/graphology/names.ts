import type { AbstractGraph, Attributes } from 'graphology-types';

/**
 * The graphology key of the node with this name: the name itself, nearly always. graphology keeps
 * neighbours in plain objects, so edges into `constructor` or `__proto__` throw or vanish. Those names get
 * a trailing `~`, and so do the same names with any number of `~`, which keeps keys distinct.
 */
export function nodeKey(name: string): string {
  let end = name.length;
  while (name[end - 1] === '~') end--;
  return name.slice(0, end) in Object.prototype ? `${name}~` : name;
}

/** The inverse of {@link nodeKey}. In a graph that was built elsewhere, the key is the name. */
export function nodeName(graph: AbstractGraph, key: string): string {
  const name: unknown = graph.getNodeAttribute(key, 'name');
  return typeof name === 'string' && nodeKey(name) === key ? name : key;
}

/** Adds the node, or merges the attributes into it, and returns its key. */
export function mergeNamedNode(graph: AbstractGraph, name: string, attributes: Attributes = {}): string {
  const key = nodeKey(name);
  graph.mergeNode(key, { ...attributes, name });
  return key;
}
