// How scarce each station's time is, by the plan on the board.
import { larger } from "../../common/numbers";
import { Work } from "../../common/work";
import { price } from "../bookings/totals";
import { Kind, Plant, State, Station } from "../model/plant";

/** A station that has a tenth less load than the fullest is less than half as tight. */
const SHARPNESS = 8.0;

/** The share of the working time from its first run to its last in which it works or changes over. */
export function loadOf(station: Station): f64 {
  let run = station.head.next;
  if (!run || station.kind === Kind.Unlimited) return 0;
  const calendar = run.mode.calendar;
  const from = calendar.workAt(run.start) - run.setupTime;
  let busy = run.mode.duration + run.setupTime;
  for (; run.next; run = run.next) busy += run.next.mode.duration + run.next.setupTime;
  return min(1, busy / larger(1, calendar.workAt(run.end) - from));
}

/** Moves each station's tightness towards what its load says. The totals must be recounted afterwards. O(steps). */
export function updateTightness(): void {
  let most = 0.0;
  for (let index = 0; index < Plant.stationCount; index++) most = larger(most, loadOf(Plant.stations[index]));
  for (let index = 0; index < Plant.stationCount && most > 0; index++) {
    const station = Plant.stations[index];
    if (station.kind === Kind.Unlimited) continue;
    station.tightness += 0.1 * ((loadOf(station) / most) ** SHARPNESS - station.tightness);
  }
  for (let index = 0; index < Plant.stepCount; index++)
    if (Plant.steps[index].state === State.Booked) price(Plant.steps[index]);
  Work.charge(30 * Plant.stepCount);
}
