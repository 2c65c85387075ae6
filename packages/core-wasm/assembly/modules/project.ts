// The search for a project's makespan.
import { Column } from "../common/column";
import { createPopulation } from "../project/evolution";
import { createOrders } from "../project/orders";
import { createProfile, Direction, Project } from "../project/serial";
import { newColumn, Records } from "../shop/model/records";

export * from "../common/host";
export { seedRandom } from "../common/random";
export { bestMakespan, bestStarts, evolve, restart } from "../project/evolution";

const LANES = 8;
const directions = Records.create<Direction>(2);

/** Direction 0 is forwards. */
export function defineDirection(
  way: i32,
  arcStart: usize,
  arcFrom: usize,
  arcLag: usize,
  heads: usize,
  spans: usize,
): void {
  const direction = directions[way];
  direction.arcStart = changetype<Column<i32>>(arcStart);
  direction.arcFrom = changetype<Column<i32>>(arcFrom);
  direction.arcLag = changetype<Column<i32>>(arcLag);
  direction.heads = changetype<Column<i32>>(heads);
  direction.spans = changetype<Column<i32>>(spans);
}

/** After both directions. `amounts` has eight for each activity, and then the eight capacities. */
export function defineProject(count: i32, durations: usize, amounts: usize, horizon: i32, largestSize: i32): void {
  const lanes = newColumn<i16>(LANES * (count + 1));
  for (let lane = 0; lane < LANES * (count + 1); lane++) lanes[lane] = <i16>changetype<Column<i32>>(amounts)[lane];
  Project.count = count;
  Project.durations = changetype<Column<i32>>(durations);
  Project.demands = changetype<Column<v128>>(lanes);
  Project.capacities = changetype<Column<v128>>(lanes.at(LANES * count));
  createProfile(horizon);
  createOrders(4 * (horizon + 2));
  createPopulation(directions, largestSize);
}
