import { smaller } from "../../common/numbers";
import { Work } from "../../common/work";
import { Jobs } from "../parts/idle-insertion/jobs";
import { roundingError } from "./free-jobs";

/**
 * The ascent direction algorithm for jobs that are packed from time 0. Each has a weight from 0 to `cap`, they run by
 * falling ratio of weight to duration, and the bound is their weighted lateness. A move gives a job the ratio of the one
 * that runs where it should start. Each move raises the bound and makes no new ratio, so the ascent ends.
 */
export class Ascent {
  private size: i32 = 0;
  private cap: f64 = 0;
  private turn: i32 = 0;
  private turnsWithoutMove: i32 = 0;
  private durations: StaticArray<f64> = new StaticArray<f64>(Jobs.count);
  private slacks: StaticArray<f64> = new StaticArray<f64>(Jobs.count);
  private ratios: StaticArray<f64> = new StaticArray<f64>(Jobs.count);
  private order: StaticArray<i32> = new StaticArray<i32>(Jobs.count);

  clear(cap: f64): void {
    this.cap = cap;
    this.size = 0;
    this.turn = 0;
    this.turnsWithoutMove = 0;
  }

  /** Jobs come by falling ratio. One without duration has no ratio and stays out, which is the weight 0. */
  add(duration: f64, slack: f64, weight: f64): void {
    if (duration === 0) return;
    const entry = this.size++;
    this.durations[entry] = duration;
    this.slacks[entry] = slack;
    this.ratios[entry] = weight / duration;
    this.order[entry] = entry;
  }

  /** Goes on until `Work.spent` reaches `until`. True once no job can move. */
  advance(until: f64): bool {
    while (this.turnsWithoutMove < this.size) {
      if (Work.spent >= until) return false;
      // A job without slack is tardy wherever it runs, and keeps the full weight.
      if (this.slacks[this.turn] > 0 && this.move(this.turn)) this.turnsWithoutMove = 0;
      this.turnsWithoutMove++;
      this.turn = this.turn + 1 < this.size ? this.turn + 1 : 0;
    }
    return true;
  }

  value(): f64 {
    let start = 0.0;
    let sum = 0.0;
    let magnitude = 0.0;
    for (let place = 0; place < this.size; place++) {
      const entry = this.order[place];
      const weight = this.ratios[entry] * this.durations[entry];
      sum += weight * (start - this.slacks[entry]);
      magnitude += weight * abs(start - this.slacks[entry]);
      start += this.durations[entry];
    }
    Work.charge(4.0 * this.size);
    return sum - roundingError(magnitude, this.size);
  }

  private move(entry: i32): bool {
    const order = this.order;
    const ratios = this.ratios;
    const slack = this.slacks[entry];
    // The job is on time for any ratio from that of the job that starts at its slack to that of the one that ends there.
    let lowest = 0.0;
    let highest = 0.0;
    let time = 0.0;
    let place = 0;
    for (; place < this.size && time <= slack; place++) {
      const other = order[place];
      if (other === entry) continue;
      const end = time + this.durations[other];
      if (time < slack && end >= slack) highest = ratios[other];
      if (end > slack) lowest = ratios[other];
      time = end;
    }
    Work.charge(8.0 + 2.5 * place);
    const old = ratios[entry];
    const ratio = old > highest ? highest : old < lowest ? smaller(lowest, this.cap / this.durations[entry]) : old;
    if (ratio === old) return false;
    ratios[entry] = ratio;
    place = 0;
    while (order[place] !== entry) place++;
    for (; place > 0 && ratios[order[place - 1]] < ratio; place--) order[place] = order[place - 1];
    for (; place + 1 < this.size && ratios[order[place + 1]] > ratio; place++) order[place] = order[place + 1];
    order[place] = entry;
    Work.charge(10.0 + 2.0 * this.size);
    return true;
  }
}
