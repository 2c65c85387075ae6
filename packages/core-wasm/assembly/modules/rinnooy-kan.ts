// Rinnooy Kan, Lageweg and Lenstra's branch and bound, and its two baselines.

export * from "../common/host";
export * from "../model/load";
export { listChildren } from "../papers/rinnooy-kan/children";
export { relate, surelyLast } from "../papers/rinnooy-kan/dominance";
export { addArc, beginTree, fixAt } from "../papers/rinnooy-kan/node";
export {
  advanceAssignment,
  assignmentBound,
  beginAssignment,
  readAssignment,
} from "../papers/rinnooy-kan/position-bound";
export { beginShwimer } from "../papers/rinnooy-kan/shwimer-bound";
