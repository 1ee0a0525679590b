import { quote } from '../formats/report.js';
import { type Child, Children, checkProgram } from './children.js';
import { inTime, type Limits, type OutsideOracle, readReply } from './oracle.js';

const LONGEST_LINE = 4096;
const FLUSH = ' Does it end each answer with a newline, and flush its output?';

/** One copy of the program, with at most one question open. */
class Conversation {
  /** Why the program can no longer be trusted. */
  private fault: Error | undefined;
  private waiting: { resolve(line: string): void; reject(error: Error): void } | undefined;
  private unread = '';
  /** It ended between questions, so a new copy can take over. */
  gone = false;

  constructor(
    readonly child: Child,
    program: string,
  ) {
    child.process.stdout?.setEncoding('utf8').on('data', (text: string) => this.hear(text));
    child.ended.then(({ description }) => {
      this.gone = this.fault === undefined;
      this.fail(new Error(`${program} ${description} before it answered.`));
    });
  }

  ask(from: string, to: string): Promise<string> {
    if (this.fault) return Promise.reject(this.fault);
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
      this.child.process.stdin?.write(`${JSON.stringify({ from, to })}\n`);
    });
  }

  private hear(text: string): void {
    if (this.fault) return;
    const pieces = (this.unread + text).split('\n');
    this.unread = pieces.pop() as string;
    if (this.unread.length > LONGEST_LINE) pieces.push(this.unread);
    const lines = pieces.filter((line) => line.trim() !== '');
    if (lines.length === 0) return;
    if (this.waiting === undefined || lines.length > 1) {
      // From here on, each answer would be taken for that of a later question.
      const shown = quote(lines.join('\n'));
      this.fail(
        new Error(`it printed more than one line for a question: ${shown}. Logs belong on standard error.`),
      );
      return;
    }
    this.waiting.resolve(lines[0]);
    this.waiting = undefined;
  }

  private fail(error: Error): void {
    this.fault ??= error;
    this.waiting?.reject(this.fault);
    this.waiting = undefined;
  }
}

/**
 * A long-lived program that reads `{"from":…,"to":…}` lines and prints an answer for each. A copy is started
 * for each question in flight, so a plain read-and-print loop runs in parallel. One that fails is replaced.
 */
export function streamOracle([program, ...args]: readonly string[], limits: Limits): OutsideOracle {
  const children = new Children();
  let idle: Conversation[] = [];
  // Python holds its output back when it writes to a pipe, and both sides would wait for ever.
  const env = { PYTHONUNBUFFERED: '1', ...process.env };
  const begin = (): Conversation =>
    new Conversation(children.spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'], env }), program);

  return {
    start: async () => checkProgram(program),

    async ask(from, to) {
      idle = idle.filter(({ gone }) => !gone);
      const conversation = idle.pop() ?? begin();
      try {
        const line = await inTime(conversation.ask(from, to), limits, FLUSH);
        children.checkOpen();
        const reaches = readReply(line);
        idle.push(conversation);
        return reaches;
      } catch (error) {
        await children.stop(conversation.child);
        throw error;
      }
    },

    close: () => children.close(idle.map(({ child }) => child)),
  };
}
