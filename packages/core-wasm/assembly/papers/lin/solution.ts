// A solution: a start time and an order without gaps, whose early and tardy jobs are sorted into a V.
import { copyEntries } from "../../common/column";
import { larger } from "../../common/numbers";
import { Work } from "../../common/work";
import { jobAt, Machine } from "../../model/machine";
import { Side } from "./side";

enum Mark {
  Early = 0,
  Middle = 1,
  Tardy = 2,
}

/** A trial that moves more jobs than this across the window's edges is cheaper to decode in full. */
function mostCrossings(): i32 {
  return 8 + <i32>sqrt(<f64>Machine.jobCount);
}

export class Solution {
  order: StaticArray<i32> = new StaticArray<i32>(Machine.jobCount);
  start: f64 = 0;
  cost: f64 = 0;
  /** The first `earlyCount` jobs end by `dueFrom`. Of the others, those from `tardyFrom` on start at `dueTo` or later. */
  earlyCount: i32 = 0;
  tardyFrom: i32 = 0;
  /** For each position and for the end, the durations before it. */
  before: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount + 1);
  private marks: StaticArray<i32> = new StaticArray<i32>(Machine.jobCount);
  private saved: StaticArray<i32> = new StaticArray<i32>(Machine.jobCount);
  private crossingLimit: i32 = mostCrossings();

  constructor(
    public dueFrom: f64,
    public dueTo: f64,
    private early: Side,
    private tardy: Side,
  ) {}

  /** Sorts the jobs that `order` makes early and tardy from `start`; those between keep their places. O(n). */
  decode(start: f64): void {
    const count = Machine.jobCount;
    const order = this.order;
    let earlyCount = 0;
    let tardyCount = 0;
    let time = start;
    for (let position = 0; position < count; position++) {
      const end = time + jobAt(order[position]).duration;
      const mark = end <= this.dueFrom ? Mark.Early : time >= this.dueTo ? Mark.Tardy : Mark.Middle;
      this.marks[order[position]] = mark;
      earlyCount += i32(mark === Mark.Early);
      tardyCount += i32(mark === Mark.Tardy);
      time = end;
    }
    this.start = start;
    this.earlyCount = earlyCount;
    this.tardyFrom = count - tardyCount;
    this.early.arrange(this.marks, Mark.Early, order, earlyCount - 1);
    this.tardy.arrange(this.marks, Mark.Tardy, order, this.tardyFrom);
    let work = 0.0;
    for (let position = 0; position < count; position++) {
      work += jobAt(order[position]).duration;
      this.before[position + 1] = work;
    }
    this.early.beginTrial();
    this.tardy.beginTrial();
    const last = this.tardyFrom > earlyCount ? order[this.tardyFrom - 1] : -1;
    this.cost = this.total(start + this.before[earlyCount], start + this.before[this.tardyFrom], last);
    Work.charge(30 + 20.0 * count);
  }

  /** Equal positions swap nothing. */
  move(start: f64, left: i32, right: i32): void {
    const job = this.order[left];
    this.order[left] = this.order[right];
    this.order[right] = job;
    this.decode(start);
  }

  /** The cost that `move` would give, `left <= right`. Only the jobs that change sides are looked at. */
  @inline
  costAfter(start: f64, left: i32, right: i32): f64 {
    const count = Machine.jobCount;
    const order = this.order;
    const growth = jobAt(order[right]).duration - jobAt(order[left]).duration;
    let early = this.earlyCount;
    while (early > 0 && start + this.beforeAfterSwap(early, left, right, growth) > this.dueFrom) early--;
    while (early < count && start + this.beforeAfterSwap(early + 1, left, right, growth) <= this.dueFrom) early++;
    let tardy = max(early, this.tardyFrom);
    while (tardy < count && start + this.beforeAfterSwap(tardy, left, right, growth) < this.dueTo) tardy++;
    while (tardy > early && start + this.beforeAfterSwap(tardy - 1, left, right, growth) >= this.dueTo) tardy--;
    const crossings = abs(early - this.earlyCount) + abs(tardy - this.tardyFrom);
    if (crossings > this.crossingLimit) return this.costByDecoding(start, left, right);

    this.changeSide(this.early, 0, this.earlyCount, 0, early, left, right);
    this.changeSide(this.tardy, this.tardyFrom, count, tardy, count, left, right);
    Work.charge(2.0 * crossings * crossings);
    return this.total(
      start + this.beforeAfterSwap(early, left, right, growth),
      start + this.beforeAfterSwap(tardy, left, right, growth),
      tardy > early ? this.jobAfterSwap(tardy - 1, left, right) : -1,
    );
  }

  costByDecoding(start: f64, left: i32, right: i32): f64 {
    const oldStart = this.start;
    copyEntries(this.saved, this.order, Machine.jobCount);
    this.move(start, left, right);
    const cost = this.cost;
    copyEntries(this.order, this.saved, Machine.jobCount);
    this.decode(oldStart);
    return cost;
  }

  /** The side had the positions `from..to` before the swap, and has `newFrom..newTo` after it. */
  @inline
  private changeSide(side: Side, from: i32, to: i32, newFrom: i32, newTo: i32, left: i32, right: i32): void {
    const order = this.order;
    const keptFrom = max(from, newFrom);
    const keptTo = min(to, newTo);
    side.beginTrial();
    for (let place = from; place < keptFrom; place++) side.change(order[place], -1);
    for (let place = keptTo; place < to; place++) side.change(order[place], -1);
    const keepsLeft = keptFrom <= left && left < keptTo;
    if (keepsLeft !== (keptFrom <= right && right < keptTo)) {
      side.change(order[keepsLeft ? left : right], -1);
      side.change(order[keepsLeft ? right : left], 1);
    }
    for (let place = newFrom; place < keptFrom; place++) side.change(this.jobAfterSwap(place, left, right), 1);
    for (let place = keptTo; place < newTo; place++) side.change(this.jobAfterSwap(place, left, right), 1);
  }

  @inline
  private beforeAfterSwap(position: i32, left: i32, right: i32, growth: f64): f64 {
    return this.before[position] + select<f64>(growth, 0, <u32>(position - left - 1) < <u32>(right - left));
  }

  @inline
  private jobAfterSwap(position: i32, left: i32, right: i32): i32 {
    return this.order[position === left ? right : position === right ? left : position];
  }

  /** The cost of both sides' trials. Of the jobs between them only the last, `straddler`, can cost anything. */
  @inline
  private total(earlyEnd: f64, tardyStart: f64, straddler: i32): f64 {
    const overhang = larger(0, tardyStart - this.dueTo);
    const lateWeight = this.tardy.trialWeight + (straddler < 0 ? 0 : jobAt(straddler).tardyWeight);
    const earlyCost = this.early.trialCost + larger(0, this.dueFrom - earlyEnd) * this.early.trialWeight;
    return earlyCost + this.tardy.trialCost + overhang * lateWeight;
  }
}
