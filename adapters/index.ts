export {
  AbortError,
  type Answer,
  BudgetError,
  ContradictionError,
  InputError,
  OracleError,
  ReachgraphError,
  RunError,
  WidthError,
} from '../src/errors.js';
export type { Oracle, SyncOracle } from '../src/inquiry/drivers.js';
export type { Progress, RunOptions } from '../src/inquiry/options.js';
export type { Cost } from '../src/inquiry/run.js';
export type { Edge, Network, Stats } from '../src/relation/network.js';
export { createPlanner, type Planner, type PlannerOptions } from '../src/relation/planner.js';
export {
  type Comparison,
  reconstruct,
  reconstructSync,
  type SortPosetOptions,
  sortPoset,
} from '../src/relation/reconstruct.js';
export type { ReconstructOptions } from '../src/relation/reconstruction.js';
export type { Strategy } from '../src/relation/strategies.js';
export { toGraphML } from './formats/write/graphml.js';
export { graphOracle } from './graphology/oracle.js';
export { type ReduceOptions, reduce } from './graphology/reduce.js';
export { toGraphology } from './graphology/to-graphology.js';
export type { View } from './graphology/views.js';
