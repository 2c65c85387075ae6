export class Jobs {
  static duration: StaticArray<f64> = new StaticArray<f64>(0);
  static release: StaticArray<f64> = new StaticArray<f64>(0);
  static due: f64 = 0;
  static earlyWeight: f64 = 0;
  static tardyWeight: f64 = 0;
}

export function defineJobs(
  duration: StaticArray<f64>,
  release: StaticArray<f64>,
  due: f64,
  earlyWeight: f64,
  tardyWeight: f64,
): void {
  Jobs.duration = duration;
  Jobs.release = release;
  Jobs.due = due;
  Jobs.earlyWeight = earlyWeight;
  Jobs.tardyWeight = tardyWeight;
}

export function costAt(end: f64): f64 {
  return end < Jobs.due ? Jobs.earlyWeight * (Jobs.due - end) : Jobs.tardyWeight * (end - Jobs.due);
}
