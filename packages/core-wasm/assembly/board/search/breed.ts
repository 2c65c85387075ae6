// The order in which the builder makes a child of two plans.
import { larger } from "../../common/numbers";
import { randomBelow, randomShare } from "../../common/random";
import { Work } from "../../common/work";
import { Plant } from "../model/plant";
import { NO_MODE, Solution } from "../solution";
import { Building } from "./build";
import { randomSpan } from "./related";

/**
 * The first parent's steps up to some time, then the second's up to a later one, then the first's again. Each keeps the
 * mode that it has in that parent. A mutation moves a step in the order, and frees its mode.
 */
export function orderByParents(first: Solution, second: Solution, mutations: i32): void {
  let span = 1.0;
  for (let index = 0; index < Plant.stepCount; index++) span = larger(span, larger(first.ends[index], second.ends[index]));
  const one = span * randomShare();
  const two = span * randomShare();
  const from = min(one, two);
  const to = max(one, two);
  for (let index = 0; index < Plant.stepCount; index++) {
    const part = first.starts[index] < from ? 0 : second.starts[index] < to ? 1 : 2;
    const parent = part === 1 ? second : first;
    const start = parent.modes[index] === NO_MODE ? span * randomShare() : parent.starts[index];
    Building.keys[index] = Plant.steps[index].isPinned ? -span : part * span + start + 0.9 * randomShare();
    Building.modes[index] = parent.modes[index];
  }
  for (let mutation = 0; mutation < mutations; mutation++) {
    const index = randomBelow(Plant.stepCount);
    if (Plant.steps[index].isPinned) continue;
    Building.keys[index] += (randomBelow(2) === 0 ? -1 : 1) * randomSpan(8 * Plant.stride);
    Building.modes[index] = NO_MODE;
  }
  Work.charge(15 * Plant.stepCount);
}
