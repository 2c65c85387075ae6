// In replanning a step has a home: its mode and start in the old plan. A job pays once if any of its steps is away.
import { none } from "../../shop/model/records";
import { Job, Mode, Step } from "./plant";

export class Homing {
  /** Whether steps that are put anew return home if they can, although their job has moved. */
  static isOn: bool = true;
  /** This job's steps do not. */
  static leaver: Job = none<Job>();
  /** Of each step that is away. It is no part of the cost, and leads a job that has moved back step by step. */
  static awayPrice: f64 = 0;
  /** The energy counts the price of a move this many times. */
  static firmness: f64 = 1;
}

export function isHomeward(step: Step): bool {
  return Homing.isOn && step.job !== Homing.leaver;
}

export function isAwayAt(step: Step, mode: Mode, start: f64): bool {
  return step.homeMode !== none<Mode>() && (mode !== step.homeMode || start !== step.homeStart);
}

export function areOthersHome(step: Step): bool {
  return step.job.awayCount === i32(step.isAway);
}

/** What it adds to the energy that the step is away, if the others of its job stay. */
export function awayCost(step: Step): f64 {
  return Homing.awayPrice + (areOthersHome(step) ? Homing.firmness * step.job.movePrice : 0);
}

/** What the energy has for the job's being away. */
export function burdenOfMove(job: Job): f64 {
  return job.awayCount > 0 ? Homing.firmness * job.movePrice + Homing.awayPrice * job.awayCount : 0;
}

/** What is paid for moving the job at all, unless it is paid already. */
export function leavingCost(job: Job): f64 {
  return job.awayCount === 0 ? Homing.firmness * job.movePrice : 0;
}
