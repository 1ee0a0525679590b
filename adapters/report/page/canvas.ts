import type { Tile } from '../columns.js';
import type { Box } from '../geometry.js';
import type { PageData } from './data.js';
import type { Cone } from './reach.js';
import type { Parts } from './script.js';

export type Canvas = ReturnType<typeof createCanvas>;

/** The drawing: lights up a node's cone, and redraws that cone by itself. */
export function createCanvas(data: PageData, { boundingBox, columns, curve, edgeLook }: Parts) {
  const { blocks, blockOf, boxes, edges, links } = data;
  const scene = document.querySelector('#scene') as SVGGElement;
  const linkElements = [...scene.querySelectorAll('.link')];
  const blockElements = [...scene.querySelectorAll('.block')];
  const drawnOrder = blocks.flatMap((block) => block.nodes);
  const nodeOf = new Map([...scene.querySelectorAll('.node')].map((element, i) => [element, drawnOrder[i]]));
  const elementOf = new Map([...nodeOf].map(([element, v]) => [v, element]));
  const routes = linkElements.map((element) => element.getAttribute('d') as string);
  const blockAt = (box: number): number => blockOf[box] ?? box - blockOf.length;
  /** While a cone is isolated: how far each of its blocks has moved. */
  let shifts: Map<number, { x: number; y: number }> | undefined;

  function boxOf(index: number): Box {
    const { x, y } = shifts?.get(blockAt(index)) ?? { x: 0, y: 0 };
    return { ...boxes[index], x: boxes[index].x + x, y: boxes[index].y + y };
  }

  function mark(element: Element, role: string | undefined): void {
    element.classList.remove('lit', 'chosen', 'up', 'down', 'both');
    if (role) element.classList.add('lit', role);
  }

  function nodeRole({ node, up, down }: Cone, v: number): string | undefined {
    if (v === node) return 'chosen';
    if (up.has(v)) return down.has(v) ? 'both' : 'up';
    return down.has(v) ? 'down' : undefined;
  }

  function linkRole({ node, up, down }: Cone, link: number): string | undefined {
    const below = links[link].edges.some((e) => edges[e].from === node || down.has(edges[e].from));
    const above = links[link].edges.some((e) => edges[e].to === node || up.has(edges[e].to));
    if (above) return below ? 'both' : 'up';
    return below ? 'down' : undefined;
  }

  function light(cone: Cone | undefined): void {
    for (const [element, v] of nodeOf) mark(element, cone && nodeRole(cone, v));
    for (const element of blockElements) {
      element.classList.toggle('lit', element.querySelector('.lit') !== null);
    }
    for (const [link, element] of linkElements.entries()) mark(element, cone && linkRole(cone, link));
    // Dimmed lines go behind the lit ones.
    for (const element of linkElements) if (element.matches('.lit')) blockElements[0].before(element);
    scene.parentElement?.classList.toggle('choosing', cone !== undefined);
  }

  function compacted(): NonNullable<typeof shifts> {
    const lit = blocks.map((_, b) => b).filter((b) => blockElements[b].matches('.lit'));
    const frame = (b: number): Box => boxes[blockOf.length + b];
    const position = new Map(lit.sort((a, b) => frame(a).y - frame(b).y).map((b, t) => [b, t]));
    const tiles = lit.map((b): Tile & Box => ({ ...frame(b), layer: 0, parents: [] }));
    for (const [link, { from, to }] of links.entries()) {
      const [a, b] = [position.get(blockAt(from)), position.get(blockAt(to))];
      if (a === undefined || b === undefined || a === b || !linkElements[link].matches('.lit')) continue;
      tiles[b].parents.push(a);
    }
    for (const b of [...lit].sort((a, b) => data.layers[a] - data.layers[b])) {
      const tile = tiles[position.get(b) as number];
      for (const parent of tile.parents) tile.layer = Math.max(tile.layer, tiles[parent].layer + 1);
    }
    return new Map(columns(tiles).map(({ x, y }, t) => [lit[t], { x: x - tiles[t].x, y: y - tiles[t].y }]));
  }

  function place(element: Element, shift: { x: number; y: number } | undefined): void {
    element.classList.toggle('away', shifts !== undefined && !element.matches('.lit'));
    if (shift) element.setAttribute('transform', `translate(${shift.x} ${shift.y})`);
    else element.removeAttribute('transform');
  }

  function isolate(on: boolean): void {
    if (!on && !shifts) return;
    shifts = on ? compacted() : undefined;
    for (const [b, element] of blockElements.entries()) place(element, shifts?.get(b));
    for (const [link, element] of linkElements.entries()) {
      const { from, to } = links[link];
      const rigid = blockAt(from) === blockAt(to);
      place(element, rigid ? shifts?.get(blockAt(from)) : undefined);
      element.setAttribute('d', shifts && !rigid ? curve(boxOf(from), boxOf(to)) : routes[link]);
    }
  }

  /** A knot's inner edges are drawn for the chosen node alone. */
  function drawInnerEdges(node: number | undefined): void {
    const inner = document.querySelector('#inner') as SVGGElement;
    inner.replaceChildren();
    if (node === undefined || blocks[blockOf[node]].kind !== 'knot') return;
    for (const edge of edges) {
      if ((edge.from !== node && edge.to !== node) || blockOf[edge.from] !== blockOf[edge.to]) continue;
      const path = document.createElementNS(inner.namespaceURI, 'path');
      path.setAttribute('class', `link${edgeLook(edge)}`);
      path.setAttribute('d', curve(boxOf(edge.from), boxOf(edge.to)));
      inner.append(path);
    }
  }

  return {
    boxOf,
    nodeAt: (target: Element) => nodeOf.get(target.closest('.node') as Element),
    isLit: (v: number) => elementOf.get(v)?.classList.contains('lit') === true,
    bounds: (): Box =>
      shifts
        ? boundingBox(
            [...shifts.keys()].map((b) => boxOf(blockOf.length + b)),
            50,
          )
        : data.bounds,
    show(cone: Cone | undefined, isolated: boolean): void {
      light(cone);
      isolate(isolated);
      drawInnerEdges(cone?.node);
    },
    markMatches(matches: Set<number>): void {
      for (const [element, v] of nodeOf) element.classList.toggle('match', matches.has(v));
    },
  };
}
