// The depth-first branch and bound under the papers' exact methods.
import type { RunContext, Steps } from "../../engine/method.ts";
import { boundComputedImprovements, cutoffOf } from "./cutoff.ts";

export interface TreeNode {
  /** No schedule below this node costs less. -Infinity if nothing is known. */
  bound: number;
}

export interface Tree<Node extends TreeNode> {
  /**
   * The children that may beat the incumbent, in the order in which to visit them. Complete schedules are offered on
   * the way. The last node branched at each smaller depth is an ancestor, so a kernel may keep its state by depth.
   * A node that can take longer than a step is a generator.
   */
  branch(node: Node): Node[] | Steps<Node[]>;
  /** The work of the kernels since the last call. */
  endStep(): number;
}

/** The host's own work for a node. */
const NODE_WORK = 1e-4;

/**
 * Visits the whole tree, which proves the incumbent optimal. On the way the bound is the least of the open nodes'.
 * `stats.nodes` counts the root and every child that `branch` returns.
 */
export function* depthFirst<Node extends TreeNode>(context: RunContext, root: Node, tree: Tree<Node>): Steps {
  const open = [root];
  /** For each open node, the least bound of it and those below it on the stack. */
  const leastBounds = [root.bound];
  context.count("nodes");
  for (let batch = 1; open.length > 0; ) {
    boundComputedImprovements(context, leastBounds[open.length - 1]);
    let [branched, made] = [0, 0];
    while (branched < batch && open.length > 0) {
      const node = open.pop() as Node;
      if (node.bound > cutoffOf(context)) continue;
      const outcome = tree.branch(node);
      const children = Array.isArray(outcome) ? outcome : yield* outcome;
      for (let rank = children.length - 1; rank >= 0; rank--) {
        const child = children[rank];
        child.bound = Math.max(child.bound, node.bound);
        leastBounds[open.length] = open.length > 0 ? Math.min(child.bound, leastBounds[open.length - 1]) : child.bound;
        open.push(child);
      }
      branched++;
      made += children.length;
      if (children !== outcome) break;
    }
    context.count("nodes", made);
    const work = tree.endStep() + NODE_WORK * (branched + made);
    // A step is as many nodes as make about one unit of work.
    batch = Math.max(1, Math.min(2 * batch, Math.floor(branched / (work + NODE_WORK))));
    yield work;
  }
  context.proveOptimal();
}
