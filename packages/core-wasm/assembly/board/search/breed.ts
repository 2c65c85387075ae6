// The order in which the builder makes a plan after the model of others.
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
  for (let index = 0; index < Plant.stepCount; index++)
    span = larger(span, larger(first.ends[index], second.ends[index]));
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
  Work.charge(45 * Plant.stepCount);
}

/**
 * The guide has starts and modes for some steps. The job's other steps go along with the nearest of these: those before
 * it just before, and those after it at once or, with a `lead`, as their own urgency says.
 */
export function orderByGuide(guide: Solution, lead: f64): void {
  const keys = Building.keys;
  for (let index = 0; index < Plant.jobCount; index++) {
    const job = Plant.jobs[index];
    let time = NaN;
    for (let own = job.last.index; own >= job.first.index; own--) {
      if (!Number.isNaN(guide.starts[own])) time = guide.starts[own];
      Building.modes[own] = guide.modes[own];
      if (!Number.isNaN(time) && !Plant.steps[own].isPinned) keys[own] = time;
      else if (lead === 0 && own > job.first.index) keys[own] = -Plant.horizon;
    }
  }
  Work.charge(30 * Plant.stepCount);
}
