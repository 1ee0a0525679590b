import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reachgraph, scratch } from '../../support/cli.js';

/** top → mid ⇄ twin → low, and lone. */
const ORACLE = `const reach = { top: ['mid', 'twin', 'low'], mid: ['twin', 'low'], twin: ['mid', 'low'] };
export default (from, to) => reach[from]?.includes(to) ?? false;`;

function setUp(nodes = 'mid\nlow\ntop\nlone\ntwin\n') {
  const cwd = scratch();
  writeFileSync(join(cwd, 'nodes.txt'), nodes);
  writeFileSync(join(cwd, 'oracle.mjs'), ORACLE);
  return {
    select: (...args: string[]) =>
      reachgraph(['select', 'nodes.txt', '--module', 'oracle.mjs', ...args], { cwd }),
    read: (name: string) => readFileSync(join(cwd, name), 'utf8'),
    cwd,
  };
}

test.each([
  ['--sinks', 'low\nlone\n', '2 sinks among 5 nodes'],
  ['--sources --strategy randomized', 'top\nlone\n', '2 sources among 5 nodes'],
  [
    '--levels 2',
    'name\tlevel\nlow\t0\nlone\t0\nmid\t1\ntwin\t1\n',
    '4 of 5 nodes on 2 levels, from the bottom',
  ],
  ['--levels 2 --from top --format txt', 'top\nlone\nmid\ntwin\n', 'from the top'],
  [
    '--levels 1 --strategy deterministic --sorter entropy --format csv',
    'name,level\nlow,0\nlone,0\n',
    '1 level,',
  ],
  ['--heights', 'name\tlevel\nlow\t0\nlone\t0\nmid\t1\ntwin\t1\ntop\t2\n', '5 nodes on 3 levels'],
])('%s', (args, output, summary) => {
  const { status, stdout, stderr } = setUp().select(...args.split(' '));
  expect({ status, stdout }).toEqual({ status: 0, stdout: output });
  expect(stderr).toContain(summary);
  expect(stderr).toMatch(/\d+ queries for 20 pairs/);
});

test('--order keeps a cycle together, and --json alone prints the result', () => {
  const { nodes, components, queries } = JSON.parse(setUp().select('--order', '--json').stdout);
  expect(nodes.filter((node: string) => node !== 'lone')).toEqual(['top', 'mid', 'twin', 'low']);
  expect(components).toContainEqual(['mid', 'twin']);
  expect(queries).toBeGreaterThan(0);
});

test('the extension picks the format', () => {
  const { select, read } = setUp();
  expect(select('--sinks', '-o', 'out.csv').stdout).toBe('');
  expect(read('out.csv')).toBe('name,level\nlow,0\nlone,0\n');
  expect(JSON.parse(select('--sinks', '-o', 'out.json', '--json').stdout).allPairs).toBe(20);
  expect(JSON.parse(read('out.json')).nodes).toEqual(['low', 'lone']);
});

test('asks a program', () => {
  const { cwd } = setUp('3\n1\n2\n');
  const program = [
    '--exit-code',
    '--',
    process.execPath,
    '-e',
    'process.exit(+!(process.argv[1] > process.argv[2]))',
  ];
  const { stdout } = reachgraph(['select', 'nodes.txt', '--order', ...program, '{from}', '{to}'], { cwd });
  expect(stdout).toBe('3\n2\n1\n');
});

test('stops when the budget is spent, and resumes from the journal', () => {
  const { select } = setUp();
  const whole = JSON.parse(select('--heights', '--json').stdout);
  expect(select('--heights', '--journal', 'run.journal', '--max-queries', '4')).toMatchObject({
    status: 3,
    stdout: '',
  });
  const resumed = JSON.parse(select('--heights', '--journal', 'run.journal', '--json').stdout);
  expect(resumed).toMatchObject({ levels: whole.levels, known: 4, queries: whole.queries - 4 });
});

test.each([
  ['--seed 1', 2, 'Say what to find'],
  ['--sinks --order', 2, 'Give --sinks or --order, not both'],
  ['--levels 0', 2, '--levels must be a whole number, 1 or more'],
  ['--sinks --from top', 2, '--from needs --levels'],
  ['--order --strategy deterministic', 2, 'must be adaptive or randomized'],
  ['--levels 2 --sorter entropy', 2, 'needs the strategy deterministic or randomized'],
  ['--sinks -o out.graphml', 2, 'out.graphml: select writes a list of nodes'],
  ['--sinks --width 1', 1, 'The width is more than 1'],
])('refuses %s', (args, status, message) => {
  const result = setUp().select(...args.split(' '));
  expect(result).toMatchObject({ status, stdout: '' });
  expect(result.stderr).toContain(message);
});
