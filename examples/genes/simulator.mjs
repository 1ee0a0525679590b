// A small simulator of knockout experiments. Nothing here is a measurement of a real organism.
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

export function randomSource(seed) {
  const generator = xoroshiro128plus(Math.imul(seed + 1, 0x9e3779b1));
  generator.jump();
  const uniform = (low = 0, high = 1) => low + (high - low) * uniformFloat64(generator);
  const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal, below: (count) => Math.floor(uniform(0, count)) };
}

/** Each picks a regulator for `target` among the genes 0..count-1. */
const TOPOLOGIES = {
  /** A few master regulators control most genes. */
  hubs: (random, _target, count) => Math.floor(count * random.uniform() ** 4),
  /** Every gene is as likely to regulate as any other. */
  uniform: (random, _target, count) => random.below(count),
  /** Long paths, with many feed-forward edges. */
  cascade: (random, _target, count) => Math.max(0, count - 1 - random.below(6)),
};

/**
 * A random signed network. Edges run from lower to higher numbers, but for the share `feedback`.
 * Only the first `regulators` genes regulate others.
 */
export function randomNetwork(
  random,
  { genes, regulators = genes, topology = 'hubs', edgesPerGene = 1.8, feedback = 0.04 },
) {
  const edges = new Map();
  while (edges.size < Math.round(genes * edgesPerGene)) {
    const target = 1 + random.below(genes - 1);
    const count = random.uniform() < feedback ? target + 6 : target;
    const source = TOPOLOGIES[topology](random, target, Math.min(count, regulators));
    const sign = random.uniform() < 0.65 ? 1 : -1;
    if (source !== target) edges.set(source * genes + target, { source, target, sign });
  }
  return [...edges.values()];
}

/** Each gives the factor by which a regulator at this level (0 to 1) scales its target's expression. */
const KINETICS = {
  hill(random, sign) {
    const [half, power, strength] = [
      random.uniform(0.1, 0.7),
      random.uniform(1, 4),
      random.uniform(0.4, 0.95),
    ];
    return (level) => {
      const bound = level ** power / (level ** power + half ** power);
      return 1 - strength * (sign > 0 ? 1 - bound : bound);
    };
  },
  linear(random, sign) {
    const strength = random.uniform(0.4, 0.95);
    return (level) => Math.max(0, 1 - strength * (sign > 0 ? 1 - level : level));
  },
};

/** Each turns a true level into a measured one. */
const NOISE = {
  additive: (random, level, size) => Math.max(0, level + 0.5 * size * random.normal()),
  proportional: (random, level, size) => level * Math.exp(size * random.normal()),
  counts: (random, level, size) => Math.max(0, level + 0.7 * size * Math.sqrt(level) * random.normal()),
  /** As `proportional`, with one measurement in fifty three times as far off. */
  outliers: (random, level, size) =>
    NOISE.proportional(random, level, size * (random.uniform() < 0.02 ? 3 : 1)),
};

/**
 * Returns `measure(gene, remaining)`: the noisy steady-state level of every gene when `gene` is expressed at
 * the share `remaining` of its rate (0 is a knockout). With no gene, it measures the wild type.
 */
export function cell(random, genes, edges, { kinetics = 'hill', noise = 'proportional', size = 0.1 } = {}) {
  const inputs = Array.from({ length: genes }, () => []);
  for (const { source, target, sign } of edges) {
    inputs[target].push({ source, factor: KINETICS[kinetics](random, sign) });
  }
  const rates = inputs.map(() => random.uniform(0.6, 1));
  const settle = (start, perturbed, remaining) => {
    const levels = Float64Array.from(start);
    // Half steps, so that negative feedback settles rather than oscillates.
    for (let step = 0, change = 1; step < 500 && change > 1e-7; step++) {
      change = 0;
      for (let gene = 0; gene < genes; gene++) {
        let level = rates[gene] * (gene === perturbed ? remaining : 1);
        for (const { source, factor } of inputs[gene]) level *= factor(levels[source]);
        change = Math.max(change, Math.abs(level - levels[gene]));
        levels[gene] = level === 0 ? 0 : (level + levels[gene]) / 2;
      }
    }
    return levels;
  };
  const wildType = settle(rates, -1, 1);
  return (gene, remaining = 0) =>
    (gene === undefined ? wildType : settle(wildType, gene, remaining)).map((level) =>
      NOISE[noise](random, level, size),
    );
}
