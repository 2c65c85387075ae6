// Jing, Pan, Gao and Wang: pricing the lines of a distributed flow shop, with idle time inserted.
export * from "../common/host";
export {
  beginInsertion,
  bestCost,
  bestPosition,
  defineLine,
  runEarliest,
  tryPositions,
} from "../papers/jing/insertion";
export { beginDelays, defineJobs, delayBlocks, lineCost } from "../papers/jing/line";
