import { type Answer, InputError } from '../errors.js';
import type { Fact } from '../knowledge/answers.js';

/** Past this many nodes a run is refused: even a narrow network would need gigabytes. */
export const NODE_LIMIT = 1_000_000;

/** A value as an error message shows it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  return String(value);
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

/** The user's nodes, their names, and the integer ids that the algorithms use. */
export class Names<Node> {
  readonly nodes: Node[] = [];
  private readonly names: string[] = [];
  private readonly key: ((node: unknown) => unknown) | undefined;
  private readonly ids = new Map<string, number>();

  constructor(nodes: Iterable<Node>, key: ((node: Node) => string | number) | undefined) {
    this.key = key && ((node) => key(node as Node));
    if (!isIterable(nodes)) throw new InputError(`The nodes must be an array or a set, not ${show(nodes)}.`);
    for (const node of nodes) this.add(node);
  }

  get size(): number {
    return this.nodes.length;
  }

  name(id: number): string {
    return this.names[id];
  }

  /** `place` says where the node was met, for the error if it is not one of the nodes. */
  id(node: Node, place?: string): number {
    const name = this.nameOf(node);
    const id = name === undefined ? undefined : this.ids.get(name);
    if (id !== undefined) return id;
    throw new InputError(`${place ? `${place}: ` : ''}${show(name ?? node)} is not one of the nodes.`);
  }

  list(ids: Iterable<number>): Node[] {
    return Array.from(ids, (id) => this.nodes[id]);
  }

  answer([from, to, yes]: Fact): Answer<Node> {
    return [this.nodes[from], this.nodes[to], yes];
  }

  private nameOf(node: Node): string | undefined {
    const name: unknown = this.key ? this.key(node) : node;
    if (typeof name === 'string') return name;
    return typeof name === 'number' || typeof name === 'bigint' ? String(name) : undefined;
  }

  private add(node: Node): void {
    const id = this.nodes.length;
    if (id === NODE_LIMIT)
      throw new InputError(`There are more than ${NODE_LIMIT} nodes, which is the limit.`);
    const name = this.nameOf(node);
    if (name === undefined) {
      throw new InputError(
        this.key
          ? `The option key gives ${show(this.key(node))} for the node at index ${id}. It must give a string.`
          : `The node at index ${id} is ${show(node)}. Use strings, or name the nodes with the option key.`,
      );
    }
    if (name.trim() === '') throw new InputError(`The node at index ${id} has an empty name.`);
    const twin = this.ids.get(name);
    if (twin !== undefined) {
      throw new InputError(`Duplicate node name ${show(name)}, at index ${twin} and index ${id}.`);
    }
    this.ids.set(name, id);
    this.names.push(name);
    this.nodes.push(node);
  }
}
