import type { Progress } from '../../../src/inquiry/options.js';

export interface ProgressDisplay {
  /** Undefined where nothing is shown, which spares the run the calls. */
  onProgress?: (progress: Progress) => void;
  stop(): void;
}

const REDRAW_EVERY = 100;

/** One line on standard error, if that is a terminal. It has no estimate of the time left: none would hold. */
export async function showProgress(wanted = true): Promise<ProgressDisplay> {
  if (!wanted || !process.stderr.isTTY || process.env.TERM === 'dumb') return { stop() {} };
  const { default: cliProgress } = await import('cli-progress');
  const bar = new cliProgress.SingleBar({
    format: '[{bar}] {percentage}%  {queries} queries  {duration_formatted}  {phase}',
    barsize: 20,
    clearOnComplete: true,
    gracefulExit: false,
    // Cuts the line to fit, where the default would switch off the terminal's wrapping.
    linewrap: true,
  });
  bar.start(1, 0, { queries: 0, phase: '' });
  let latest: Progress = { queries: 0, phase: '', fraction: 0 };
  let drawn = 0;
  const draw = (): void => {
    drawn = Date.now();
    bar.update(latest.fraction, latest);
    bar.render();
  };
  const timer = setInterval(draw, REDRAW_EVERY);
  return {
    onProgress(progress) {
      latest = progress;
      // An oracle that answers at once leaves the timer no turn.
      if (Date.now() - drawn >= REDRAW_EVERY) draw();
    },
    stop() {
      clearInterval(timer);
      bar.stop();
    },
  };
}
