/** Machines in sets that can be joined, as alternatives for a step join into work centres. */
export class MachineSets {
  private readonly parents: number[];

  constructor(machineCount: number) {
    this.parents = Array.from({ length: machineCount }, (_, machine) => machine);
  }

  /** The machine that names its set. */
  rootOf(machine: number): number {
    const { parents } = this;
    let root = machine;
    while (parents[root] !== root) root = parents[root] = parents[parents[root]];
    return root;
  }

  /** The joined set has the name of the first one's. */
  join(machines: readonly number[]): void {
    for (const machine of machines) this.parents[this.rootOf(machine)] = this.rootOf(machines[0]);
  }

  /** The sets of two or more, by their first machines. */
  get shared(): number[][] {
    const sets = new Map<number, number[]>();
    for (const machine of this.parents.keys()) {
      const root = this.rootOf(machine);
      if (!sets.get(root)?.push(machine)) sets.set(root, [machine]);
    }
    return [...sets.values()].filter((set) => set.length > 1);
  }
}
