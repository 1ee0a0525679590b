import { DirectedGraph } from 'graphology';
import type { Attributes } from 'graphology-types';
import { mergeNamedNode, nodeKey } from '../../graphology/names.js';
import { MAX_ELEMENTS, TOO_MANY } from '../limits.js';
import { count, type Report } from '../report.js';
import { warnOfDates, warnOfLookalikes } from '../table/suspects.js';

/** Every reader builds its graph through this, so that all treat names, repeats and direction alike. */
export class NetworkBuilder {
  readonly graph = new DirectedGraph();
  private readonly keys = new Map<string, string>();
  private repeats = 0;

  /** `bothWays` is the user's `undirected` option. */
  constructor(
    readonly report: Report,
    readonly bothWays = false,
  ) {}

  /** Adds the node if it is new, and returns its key. */
  node(name: string, line?: number, attributes?: Attributes): string {
    let key = this.keys.get(name);
    if (key === undefined) {
      if (name === '') throw this.report.error('a node has an empty name.', line);
      this.checkSize(line);
      key = nodeKey(name);
      this.keys.set(name, key);
    } else if (attributes === undefined) return key;
    return mergeNamedNode(this.graph, name, attributes);
  }

  /** `directed` is what the file says of this edge, if its format can say. */
  edge(from: string, to: string, attributes: Attributes, line?: number, directed?: boolean): void {
    if (directed === false && !this.bothWays) {
      throw this.report.error(
        'the network is undirected, and reachability needs a direction. Give --undirected to read each ' +
          'undirected edge both ways.',
        line,
      );
    }
    const source = this.node(from, line);
    const target = this.node(to, line);
    this.checkSize(line);
    if (!this.link(source, target, attributes)) this.repeats++;
    if (this.bothWays && !directed && source !== target) this.link(target, source, { ...attributes });
  }

  /** `pending` counts edges that a reader holds and has yet to add. */
  checkSize(line: number | undefined, pending = 0): void {
    if (this.graph.order + this.graph.size + pending >= MAX_ELEMENTS) throw this.report.error(TOO_MANY, line);
  }

  finish(): DirectedGraph {
    if (this.repeats > 0) this.report.note(`${count(this.repeats, 'repeated edge')} merged`);
    warnOfDates(this.keys.keys(), this.report);
    warnOfLookalikes(this.keys, this.report);
    return this.graph;
  }

  /** Whether the edge is new. A repeat adds the attributes that the edge lacks; opposite signs cancel. */
  private link(source: string, target: string, attributes: Attributes): boolean {
    const edge = this.graph.directedEdge(source, target);
    if (edge === undefined) {
      this.graph.addDirectedEdge(source, target, attributes);
      return true;
    }
    const known = this.graph.getEdgeAttributes(edge);
    const merged = { ...attributes, ...known };
    if (known.sign !== attributes.sign) delete merged.sign;
    const kinds = typeof known.interaction === 'string' ? known.interaction.split('|') : undefined;
    if (kinds && typeof attributes.interaction === 'string' && !kinds.includes(attributes.interaction)) {
      merged.interaction = `${known.interaction}|${attributes.interaction}`;
    }
    this.graph.replaceEdgeAttributes(edge, merged);
    return false;
  }
}
