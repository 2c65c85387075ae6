// Families 3 and 4, on the first and the last job of a set. Each member has a threshold, and the cut limits how many
// start before theirs.
import { Work } from "../../common/work";
import { JobSetFamily } from "./job-set";
import { Cuts, FAR, gap, Point, setup, shareWithin } from "./point";

abstract class Thresholds extends JobSetFamily {
  protected thresholds: StaticArray<i32> = new StaticArray<i32>(Point.jobCount);

  /** Sets the members' thresholds, and returns the cut's limit. */
  abstract pose(): i32;

  isCandidate(_job: i32): bool {
    return true;
  }

  violation(wanted: f64): f64 {
    const limit = this.pose();
    let violation: f64 = -limit;
    for (let index = 0; index < this.size; index++) {
      violation += shareWithin(this.members[index], 0, this.thresholds[index] - 1);
    }
    if (violation >= wanted) {
      Cuts.open(limit);
      for (let index = 0; index < this.size; index++) Cuts.addRange(this.members[index], 0, this.thresholds[index] - 1);
    }
    Work.charge(30 + 10 * this.size * this.size);
    return violation;
  }
}

/** Family 3: only one member starts before another can have run. */
export class OneFirst extends Thresholds {
  pose(): i32 {
    for (let index = 0; index < this.size; index++) {
      let soonest = FAR;
      for (let other = 0; other < this.size; other++) {
        const job = this.members[other];
        if (other !== index) soonest = min(soonest, Point.earliest[job] + gap(job, this.members[index]));
      }
      this.thresholds[index] = soonest;
    }
    return 1;
  }
}

/** Each member's two cheapest setups with other members, in one direction. */
class CheapestSetups {
  private least: StaticArray<i32> = new StaticArray<i32>(Point.jobCount);
  private partner: StaticArray<i32> = new StaticArray<i32>(Point.jobCount);
  private second: StaticArray<i32> = new StaticArray<i32>(Point.jobCount);

  find(members: StaticArray<i32>, size: i32, incoming: bool): void {
    for (let index = 0; index < size; index++) {
      this.least[index] = FAR;
      this.second[index] = FAR;
      for (let other = 0; other < size; other++) {
        if (other === index) continue;
        const time = incoming ? setup(members[other], members[index]) : setup(members[index], members[other]);
        this.second[index] = min(this.second[index], max(this.least[index], time));
        if (time < this.least[index]) this.partner[index] = other;
        this.least[index] = min(this.least[index], time);
      }
    }
  }

  /** Corollary 4.1: in any order of the members but `absent`, all except one pay at least their cheapest setup. */
  totalWithout(size: i32, absent: i32): i32 {
    if (size <= 2) return 0;
    let sum = 0;
    let largest = 0;
    for (let index = 0; index < size; index++) {
      if (index === absent) continue;
      const time = this.partner[index] === absent ? this.second[index] : this.least[index];
      sum += time;
      largest = max(largest, time);
    }
    return sum - largest;
  }
}

function leastSetupsInto(): StaticArray<i32> {
  const least = new StaticArray<i32>(Point.jobCount).fill(FAR);
  for (let to = 0; to < Point.jobCount; to++) {
    for (let from = 0; from < Point.jobCount; from++) if (from !== to) least[to] = min(least[to], setup(from, to));
  }
  return least;
}

/** Family 4: some member starts after all the others can have run. */
export class OneLast extends Thresholds {
  private incoming: CheapestSetups = new CheapestSetups();
  private outgoing: CheapestSetups = new CheapestSetups();
  private leastSetupInto: StaticArray<i32> = leastSetupsInto();

  pose(): i32 {
    const size = this.size;
    this.incoming.find(this.members, size, true);
    this.outgoing.find(this.members, size, false);
    for (let index = 0; index < size; index++) {
      let begin = FAR;
      let work = max(this.incoming.totalWithout(size, index), this.outgoing.totalWithout(size, index));
      for (let other = 0; other < size; other++) {
        if (other === index) continue;
        const job = this.members[other];
        begin = min(begin, Point.earliest[job]);
        work += Point.duration[job];
      }
      this.thresholds[index] = begin + work + this.leastSetupInto[this.members[index]];
    }
    return size - 1;
  }
}
