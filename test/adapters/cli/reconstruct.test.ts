import { existsSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { dividesModule, isRunning, NODE, primeSteps, until, workspace } from '../../support/running.js';

const BASE = 'reconstruct nodes.txt -o out.tsv';
const sh = (script: string): string[] => ['--', 'sh', '-c', script, 'sh', '{from}', '{to}'];
const stream = (onQuestion: string): string[] => [
  ...['--stream', '--', NODE, '-e'],
  `require('fs').appendFileSync('pids', process.pid + '\\n');
   let n = 0;
   require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
     const { from, to } = JSON.parse(line);
     n++;
     ${onQuestion}
   });`,
];

describe('oracles', () => {
  it.each([
    ['a program', sh('[ $(($2 % $1)) = 0 ] && echo Yes || echo "[1] FALSE"')],
    ['an exit status', ['--exit-code', ...sh('echo chatter; [ $(($2 % $1)) = 0 ]')]],
    ['a stream', stream('console.log(to % from === 0)')],
    ['streams in parallel', ['--concurrency', '3', ...stream('console.log(+(to % from === 0))')]],
    ['a module', ['--module', 'oracle.mjs', '--concurrency', '4']],
  ])('recovers divisibility from %s', (_, args) => {
    const w = workspace();
    const { status, stdout } = w.run(`${BASE} --json`, ...args);
    expect(status).toBe(0);
    expect(w.edges()).toEqual(primeSteps(12));
    expect(JSON.parse(stdout)).toMatchObject({
      nodes: 12,
      edges: 14,
      components: 12,
      width: 6,
      allPairs: 132,
    });
    expect(w.lines('pids').length).toBeLessThanOrEqual(args.includes('--concurrency') ? 3 : 1);
    expect(w.lines('pids').filter(isRunning)).toEqual([]);
    expect(readdirSync(w.cwd).filter((name) => name.includes('journal'))).toEqual([]);
  });

  it('hands names to the program as they are', () => {
    const names = [
      '-n',
      '--help',
      '{to}',
      '{from}',
      '$&',
      'a b',
      '$(touch x)',
      "5'-UTR",
      '007',
      '1.50',
      '__proto__',
    ];
    const w = workspace(0, { 'nodes.txt': names.join('\n') });
    const log = 'printf "%s\\n" "$1" "$2" >> seen; printf "%s\\n" "$3" "<$1|$2>" >> joined; echo no';
    expect(w.run(BASE, ...sh(log), '<{from}|{to}>').status).toBe(0);
    expect(new Set(w.lines('seen'))).toEqual(new Set(names));
    const joined = w.lines('joined');
    expect(joined.filter((_, i) => i % 2 === 0)).toEqual(joined.filter((_, i) => i % 2 === 1));
    expect(existsSync(w.path('x'))).toBe(false);
  });

  it.each([
    [sh('echo no; exit 1'), /exited with status 1\. If its exit status is the answer/],
    [sh('true'), /printed nothing/],
    [sh('echo maybe'), /printed "maybe", not yes or no/],
    [['--exit-code', ...sh('exit 128')], /exited with status 128/],
    [['--exit-code', ...sh('kill -9 $$')], /killed by SIGKILL/],
    [stream('process.exit(4)'), /exited with status 4 before it answered/],
    [stream('console.log("no\\nno")'), /more than one line/],
    [['--timeout', '0.3', ...stream('')], /timeout of 0.3 s.*flush/],
  ])('never takes a failure for a no (%#)', (args, message) => {
    const w = workspace(3);
    const { status, stderr } = w.run(BASE, ...args);
    expect(stderr).toMatch(/whether "\d" reaches "\d"/);
    expect(stderr).toMatch(message);
    expect([status, existsSync(w.path('out.tsv'))]).toEqual([1, false]);
  });

  it.each([
    ['return;', /answered undefined/],
    ['throw new Error("no licence");', /no licence \(at .*oracle.mjs:7\)/],
    ['process.exit(0);', /its process exited with status 0/],
    ['for (;;);', /timeout/],
  ])('stops when a module does `%s`', (fault, message) => {
    const w = workspace(3, { 'oracle.mjs': dividesModule(fault) });
    const { status, stderr } = w.run(
      `${BASE} --module oracle.mjs --timeout ${fault.startsWith('for') ? 0.3 : 60}`,
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  });

  it("keeps a module's logs out of the network, and ends despite its timers", () => {
    const w = workspace(2, {
      'oracle.mjs': dividesModule('console.log("hello"); setInterval(() => {}, 99);'),
    });
    const { stdout, stderr } = w.run('reconstruct nodes.txt --format tsv --module oracle.mjs');
    expect(stdout).toBe('source\ttarget\tcertain\n1\t2\ttrue\n');
    expect(stderr).toMatch(/hello.*Transitivity was assumed/s);
  });

  it('stops all that an overdue program started, even if it ignores SIGTERM', async () => {
    const w = workspace(2);
    const { status } = w.run(
      `${BASE} --timeout 1`,
      ...sh('trap "" TERM; sleep 300 & echo $! $$ > pids; wait'),
    );
    expect(status).toBe(1);
    await until(() => !w.read('pids').trim().split(' ').some(isRunning));
  });

  it('replaces a stream that dies, given --retries', () => {
    const w = workspace();
    const dying = stream('if (n === 25) process.exit(1); console.log(to % from === 0)');
    expect(w.run(`${BASE} --retries 1`, ...dying).status).toBe(0);
    expect(w.lines('pids').length).toBeGreaterThan(1);
    expect(w.edges()).toEqual(primeSteps(12));
  });
});

describe('bad input costs no query', () => {
  const M = '--module oracle.mjs';
  it.each([
    [BASE, /Name an oracle/],
    [`${BASE} ${M} -- sh {from} {to}`, /one oracle, not a program and --module/],
    [`${BASE} ${M} --stream`, /--stream is for a program/],
    [`${BASE} -- no-such-program {from} {to}`, /not on the PATH/],
    [`${BASE} -- oracle.mjs {from} {to}`, /not executable/],
    [`${BASE} -- sh {from}`, /lack \{to\}/],
    [`${BASE} --module none.mjs`, /no such file/],
    [`${BASE} --module plain.mjs`, /default export is undefined/],
    [`${BASE} ${M} --max-queries lots`, /--max-queries must be/],
    [`${BASE} ${M} --confidence 0.9`, /needs --error-rate/],
    [`${BASE} ${M} --journal ./out.tsv`, /same file/],
    [`${BASE} ${M} --journal nodes.txt`, /not a journal/],
    [`${BASE} ${M} --journal nowhere/j`, /Cannot open the journal/],
    [`${BASE} ${M} --known typo.csv`, /typo.csv, line 2: "99" is not one of the nodes/],
    [
      `${BASE} ${M} --known clash.csv`,
      /line 1: "1" reaches "2"\n.*line 3: "2" reaches "4"\n.*line 4: "1" does not/,
    ],
    [`${BASE} ${M} --regulators twice.txt`, /duplicate/],
    [`${BASE} ${M} --regulators stranger.txt`, /"99" is not one of the nodes/],
    [`${BASE} --queue http://:secret@127.0.0.1`, /^(?!.*secret).*redis:\/\//],
    [`reconstruct twice.txt ${M}`, /duplicate/],
    [`reconstruct nodes.txt -o nowhere/out.tsv ${M}`, /folder does not exist/],
  ])('%s', (command, message) => {
    const w = workspace(4, {
      'plain.mjs': 'export const oracle = () => true;',
      'typo.csv': '1,2,yes\n1,99,no\n',
      'clash.csv': '1,2,yes\n3,2,no\n2,4,yes\n1,4,no\n',
      'twice.txt': '1\n1\n',
      'stranger.txt': '1\n99\n',
    });
    const { status, stderr } = w.run(command);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(w.lines('calls.log')).toEqual([]);
  });
});

describe('the run', () => {
  it.each([0, 1])('takes %i nodes', (count) => {
    const { stdout } = workspace(count).run(`${BASE} --module oracle.mjs --json`);
    expect(JSON.parse(stdout)).toMatchObject({ nodes: count, edges: 0, queries: 0 });
  });

  it('asks nothing that --known or --regulators settle', () => {
    const w = workspace(8, { 'known.csv': 'from,to,answer\n1,2,yes\n2,4,Y\n', 'tf.txt': '1\n2\n3\n4\n' });
    expect(w.run(`${BASE} --module oracle.mjs --known known.csv --regulators tf.txt`).status).toBe(0);
    expect(w.edges()).toEqual(primeSteps(8));
    expect(w.lines('calls.log').filter((call) => /^[5-8] |^1 [24]|^2 4/.test(call))).toEqual([]);
  });

  it('keeps the extra columns of the node list, and finds self-loops on request', () => {
    const w = workspace(0, { 'nodes.csv': 'name,kind,level\n1,unit,7\n2,prime,8\n' });
    const { stdout } = w.run('reconstruct nodes.csv --format graphml --self-loops --module oracle.mjs');
    expect(stdout).toMatch(/attr.name="input_level".*>prime</s);
    expect(stdout.match(/<edge /g)).toHaveLength(3);
  });

  it('finds by --audit that an oracle is not transitive', () => {
    const w = workspace(6, {
      'oracle.mjs': 'export default (from, to) => to - from === 1 || to - from === 2;',
    });
    const { status, stderr } = w.run(`${BASE} --module oracle.mjs --audit 30`);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/contradict.*reaches.*does not reach/s)]);
    w.write('oracle.mjs', dividesModule());
    expect(w.run(`${BASE} --module oracle.mjs --audit 2`).stderr).toMatch(/audit put 2 inferred pairs/);
  });
});
