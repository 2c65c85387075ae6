// Depth-first search over prefixes, with the dominance of dynamic programming among a few reorderings of each.

import type { Run, RunContext, Steps } from "../../../engine/method.ts";
import { costQuantum } from "../../../model/costs.ts";
import { readyTime } from "../../parts/common-release.ts";
import { depthFirst } from "../../parts/depth-first.ts";
import { Brancher, type State } from "./branching.ts";
import { costAt, extend, type Label, merged, part, ticksBelow } from "./labels.ts";

interface Node extends State {
  /** The last job of the prefix; -1 at the root. */
  job: number;
  parent: Node | null;
}

/** The work to extend a label by a job and merge the outcome. */
const EXTENSION_WORK = 2e-4;

/** The nodes of the jobs that run without idle time up to the end, in the cheapest timing of the prefix. */
function lastBlock({ instance }: RunContext, node: Node): Node[] {
  const last = node.labels[node.labels.length - 1];
  const block: Node[] = [];
  let [owner, prefix] = [node, last.prefix];
  for (let end = Math.min(last.to, prefix?.latestEnd ?? 0); prefix && prefix.latestEnd >= end; ) {
    block.push(owner);
    end -= instance.operations.optionDuration[prefix.job];
    [owner, prefix] = [owner.parent as Node, prefix.earlier];
  }
  return block.reverse();
}

function* permutations(jobs: number[]): Generator<number[]> {
  if (jobs.length <= 1) yield jobs;
  else {
    for (const first of jobs) {
      for (const rest of permutations(jobs.filter((job) => job !== first))) yield [first, ...rest];
    }
  }
}

/** Swaps with the last job come first: the others have failed on the parent, and seldom succeed now. */
function* swaps(jobs: number[]): Generator<number[]> {
  for (let second = jobs.length - 1; second > 0; second--) {
    for (let first = second - 1; first >= 0; first--) {
      const swapped = [...jobs];
      [swapped[first], swapped[second]] = [jobs[second], jobs[first]];
      yield swapped;
    }
  }
}

/** What is left of the labels where the rival does not cost less than they do plus the allowance. */
function unbeaten(labels: Label[], rival: Label, allowance: number): Label[] {
  return labels.flatMap((label) => {
    const [from, to] = ticksBelow(rival, label, allowance);
    if (from > to) return [label];
    const before = from > label.from ? [part(label, label.from, from - 1)] : [];
    return to < label.to ? [...before, part(label, to + 1, label.to)] : before;
  });
}

/**
 * Whether at each tick some reordering of the last block is better. On equal costs the order that is first by release
 * dates and then by index wins, as it does under rule 1, so that one optimal order survives both.
 */
function* isDominated(context: RunContext, node: Node): Steps<boolean> {
  const { instance } = context;
  const block = lastBlock(context, node);
  const jobs = block.map(({ job }) => job);
  const quantum = costQuantum(instance, costAt(node.labels[0], node.labels[0].from));
  let [standing, work] = [node.labels, 0];
  for (const order of jobs.length <= (context.parameters.permuted as number) ? permutations(jobs) : swaps(jobs)) {
    const fork = order.findIndex((job, place) => job !== jobs[place]);
    if (fork < 0) continue;
    let rivals = (block[fork].parent as Node).labels;
    for (let place = fork; place < order.length; place++) {
      work += EXTENSION_WORK * rivals.length;
      let next: Label[] = [];
      for (const rival of rivals) for (const label of extend(instance, rival, order[place])) next = merged(next, label);
      rivals = next;
    }
    const winsTies =
      (readyTime(instance, order[fork]) - readyTime(instance, jobs[fork]) || order[fork] - jobs[fork]) < 0;
    const allowance = winsTies ? quantum / 1024 : -quantum / 2;
    for (const rival of rivals) standing = unbeaten(standing, rival, allowance);
    if (standing.length === 0) break;
    if (work < 0.5) continue;
    yield work;
    work = 0;
  }
  yield work;
  return standing.length === 0;
}

export const bbPdp: Run = function* (context) {
  const brancher = new Brancher(context);
  const isFree = new Uint8Array(context.instance.jobCount);

  function* branch(node: Node): Steps<Node[]> {
    if (yield* isDominated(context, node)) return [];
    isFree.fill(1);
    for (let step = node; step.parent; step = step.parent) isFree[step.job] = 0;
    const children = new Map<number, Node>();
    yield* brancher.branch(isFree, node, (job, label, bound, prices) => {
      const child = children.get(job) ?? { job, parent: node, labels: [], prices, bound };
      child.labels = merged(child.labels, label);
      child.bound = Math.min(child.bound, bound);
      children.set(job, child);
    });
    return [...children.values()].sort((first, second) => first.bound - second.bound);
  }

  yield* depthFirst<Node>(
    context,
    { ...(yield* brancher.begin()), job: -1, parent: null },
    { branch, endStep: () => 0 },
  );
};
