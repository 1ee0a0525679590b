import { VIEWS, type View } from '../graphology/views.js';
import { choiceFlag } from './flags.js';

/** For `parser.options(viewFlags)`. Left out, `view` is undefined, which means the reduction. */
export const viewFlags: { view: ReturnType<typeof choiceFlag<View>> } = {
  view: choiceFlag('view', 'Which graph to write; the first is the default', VIEWS),
};
