// Time and memory on large networks, with a constant-time oracle. Fails on too much memory, never on time.
import { type Measurement, type Method, measure } from './measure.js';

function report(family: 'braid' | 'tree', size: number, method: Method, megabytes: number): Measurement {
  const result = measure({ family, size }, method);
  const figures = [size, result.queries, Math.round(result.megabytes)].map((value) =>
    value.toLocaleString('en'),
  );
  console.log(
    `| ${family} | ${figures[0]} | ${method} | ${figures[1]} | ${result.seconds.toFixed(1)} s | ${figures[2]} MB |`,
  );
  if (result.megabytes > megabytes) throw new Error(`That is more than ${megabytes} MB.`);
  return result;
}

console.log('| network | nodes | method | queries | time | memory |\n|---|--:|---|--:|--:|--:|');
const small = report('braid', 10_000, 'adaptive', 1000);
const medium = report('braid', 20_000, 'adaptive', 1000);
const allPairs = report('braid', 20_000, 'all pairs', 1000);
const large = report('braid', 100_000, 'adaptive', 1000);
report('braid', 100_000, 'mergesort', 1000);
report('tree', 20_000, 'adaptive', 2000);

const times = (a: number, b: number) => `${(a / b).toFixed(1)}×`;
console.log(`\nAt 20,000 nodes: ${times(allPairs.seconds, medium.seconds)} as fast as all pairs.`);
console.log(
  `From 10,000 to 100,000 nodes: ${times(large.seconds, small.seconds)} the time, ${times(large.megabytes, small.megabytes)} the memory.`,
);
