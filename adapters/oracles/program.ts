import { InputError } from '../../src/errors.js';
import { Children, checkProgram } from './children.js';
import { inTime, type Limits, type OutsideOracle, readReply } from './oracle.js';

/** More output than this is no answer, and is not kept. */
const MOST_OUTPUT = 4096;

/** Runs a program for each question, with `{from}` and `{to}` replaced in its arguments, and no shell. */
export function programOracle(
  [program, ...args]: readonly string[],
  options: Limits & { exitCode?: boolean },
): OutsideOracle {
  const children = new Children();
  return {
    async start() {
      checkProgram(program);
      const missing = ['{from}', '{to}'].filter((place) => !args.some((arg) => arg.includes(place)));
      if (missing.length === 0) return;
      throw new InputError(
        `The program's arguments lack ${missing.join(' and ')}, so it would not learn the question. ` +
          'If it reads questions from its input, give --stream.',
      );
    },

    async ask(from, to) {
      // One pass, with a function: a name that holds `{to}` or `$&` stays as it is.
      const filled = args.map((arg) =>
        arg.replace(/\{(from|to)\}/g, (_, end) => (end === 'from' ? from : to)),
      );
      const child = children.spawn(program, filled, {
        stdio: ['ignore', options.exitCode ? 'ignore' : 'pipe', 'inherit'],
      });
      let printed = '';
      child.process.stdout?.setEncoding('utf8').on('data', (text: string) => {
        if (printed.length < MOST_OUTPUT) printed += text;
      });
      const { status, description } = await inTime(child.ended, options).catch(async (error) => {
        await children.stop(child);
        throw error;
      });
      children.checkOpen();
      if (options.exitCode && (status === 0 || status === 1)) return status === 0;
      if (status === 0 && printed.trim() !== '') return readReply(printed);
      const hint = status === 0 || status === 1 ? ' If its exit status is the answer, give --exit-code.' : '';
      throw new Error(`${program} ${description}${status === 0 ? ' and printed nothing' : ''}.${hint}`);
    },

    close: () => children.close(),
  };
}
