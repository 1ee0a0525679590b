import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { prepareOutput } from '../../../adapters/cli/output.js';
import { reduceBareEdges } from '../../../adapters/cli/reduce-bare.js';
import { reachgraph, scratch } from '../../support/cli.js';

const input = 'source,target,note\na,b,one\nb,c,two\nc,d,three\na,d,four\nd,c,five\n';

test('writes the minimal network, the removed edges and a summary', () => {
  const cwd = scratch();
  const run = reachgraph(['reduce', '-', '-o', 'net.csv', '--removed', 'cut.csv', '--json'], { cwd, input });
  expect(JSON.parse(run.stdout)).toMatchObject({
    nodes: 4,
    edges: 4,
    components: 3,
    inputEdges: 5,
    removed: 1,
  });
  expect(readFileSync(join(cwd, 'net.csv'), 'utf8')).toBe(
    'source,target,note,certain\na,b,one,true\nb,c,two,false\nc,d,three,false\nd,c,five,false\n',
  );
  expect(readFileSync(join(cwd, 'cut.csv'), 'utf8')).toBe('source,target,note\na,d,four\n');
});

test('--view picks the graph', () => {
  const edges = (view: string): string[] =>
    reachgraph(['reduce', '-', '--format', 'csv', '--view', view], { input })
      .stdout.trim()
      .split('\n')
      .slice(1);
  expect(edges('condensation')).toEqual(['a,b,one,true', 'b,c + d,two,true']);
  expect(edges('closure')).toHaveLength(9);
});

test('the same input gives the same bytes', () => {
  const run = () => reachgraph(['reduce', '-', '--format', 'json'], { input }).stdout;
  expect(JSON.parse(run()).edges).toHaveLength(4);
  expect(run()).toBe(run());
});

test.each([
  [['--view', 'full'], '--view must be one of'],
  [['-o', 'a.csv', '--removed', './a.csv'], 'the same place'],
  [['--removed', '-'], 'the same place'],
  [['-o', 'a.csv', '--removed', 'missing/b.csv'], 'missing'],
])('%j is refused before anything is written', (flags, message) => {
  const cwd = scratch();
  const { status, stderr } = reachgraph(['reduce', '-', ...flags], { cwd, input });
  expect([status, readdirSync(cwd)]).toEqual([2, []]);
  expect(stderr).toContain(message);
});

test.each([
  ['odd names', true, 'csv', 'from,to\n__proto__,"a,b"\n"a,b",=1\n__proto__,=1\n=1,#x\n1-Sep,007\nlone,\n'],
  ['cycles, loops and repeats', true, 'tsv', 'a b\nb a\nc a\nc b\nc c\na a\nc a\nd c\nd a\n'],
  ['accessibility lists', true, 'csv', 'a: b, c, d\nb: c, d\nc: d\nd:\ne:\n'],
  ['attributes', false, 'csv', input],
  ['a symmetric matrix', false, 'csv', ',a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n'],
])('the shortcut for bare edges changes nothing: %s', async (_what, taken, format, text) => {
  const cwd = scratch();
  const [file, output] = [join(cwd, 'in.txt'), join(cwd, `out.${format}`)];
  writeFileSync(file, text);
  expect((await reduceBareEdges(file, prepareOutput({ output }))) !== undefined).toBe(taken);
  const run = (...flags: string[]) => ({
    ...reachgraph(['reduce', file, '-o', output, '--json', ...flags]),
    written: readFileSync(output, 'utf8'),
  });
  expect(run()).toEqual({ ...run('--view', 'reduction'), status: 0 });
});
