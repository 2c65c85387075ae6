// Builds the records of the plant from the host's columns.
import { Column } from "../../common/column";
import { Calendar } from "../../model/calendar";
import { Job as CostTerm } from "../../model/machine";
import { newColumn, Records } from "../../shop/model/records";
import { floats, integers, readCalendars, readTerms } from "../../shop/model/shared";
import { Profile } from "../bookings/profile";
import * as given from "./columns";
import { Arc, Job, Mode, Need, Needs, Plant, Resource, State, Station, Step } from "./plant";

export function readColumns(): void {
  Plant.horizon = given.horizon;
  Plant.takesMaximum = given.takesMaximum !== 0;
  Plant.makespanWeight = given.makespanWeight;
  Plant.canForesee = !Plant.takesMaximum && Plant.makespanWeight === 0;
  Plant.stride = given.stride;
  Plant.meanWeight = given.meanWeight;
  Plant.setupTimes = changetype<Column<f64>>(given.setupTimes);
  Plant.setupCosts = changetype<Column<f64>>(given.setupCosts);
  Plant.stepCount = floats(given.stepRelease).length;
  Plant.stationCount = integers(given.stationKind).length;
  Plant.steps = Records.create<Step>(Plant.stepCount + Plant.stationCount);
  Plant.spare = newColumn<Step>(Plant.stepCount);
  readResources();
  const lists = readNeeds();
  readStations(lists);
  readModes(lists, readCalendars());
  readSteps();
  readJobs(readTerms());
  readArcs();
  readHomes();
}

function readResources(): void {
  const userStart = integers(given.resourceUserStart);
  Plant.resourceCount = userStart.length - 1;
  Plant.resources = Records.create<Resource>(Plant.resourceCount);
  for (let index = 0; index < Plant.resourceCount; index++) {
    const resource = Plant.resources[index];
    resource.free = Profile.create(floats(given.resourceCapacity)[index], integers(given.resourceIsDense)[index] !== 0);
    resource.users = changetype<Column<i32>>(changetype<Column<i32>>(given.userStep).at(userStart[index]));
    resource.isSingle = floats(given.resourceCapacity)[index] === 1;
    resource.userCount = userStart[index + 1] - userStart[index];
  }
}

/** Leaves each resource with what its periods give. */
export function freeResources(): void {
  const periodStart = integers(given.resourcePeriodStart);
  for (let index = 0; index < Plant.resourceCount; index++) {
    const free = Plant.resources[index].free;
    free.reset();
    for (let period = periodStart[index]; period < periodStart[index + 1]; period++) {
      free.add(floats(given.periodFrom)[period], floats(given.periodTo)[period], -floats(given.periodLoss)[period]);
    }
  }
}

function readNeeds(): Records<Needs> {
  const starts = integers(given.listNeedStart);
  const needs = Records.create<Need>(starts[starts.length - 1]);
  const lists = Records.create<Needs>(starts.length - 1);
  for (let list = 0; list + 1 < starts.length; list++) {
    lists[list].entries = needs.from(starts[list]);
    lists[list].count = starts[list + 1] - starts[list];
    for (let index = starts[list]; index < starts[list + 1]; index++) {
      needs[index].resource = Plant.resources[integers(given.needResource)[index]];
      needs[index].amount = floats(given.needAmount)[index];
    }
  }
  return lists;
}

function readStations(lists: Records<Needs>): void {
  Plant.stations = Records.create<Station>(Plant.stationCount);
  const headModes = Records.create<Mode>(Plant.stationCount);
  for (let index = 0; index < Plant.stationCount; index++) {
    const station = Plant.stations[index];
    const head = Plant.steps[Plant.stepCount + index];
    station.kind = integers(given.stationKind)[index];
    station.capacity = floats(given.stationCapacity)[index];
    station.costRate = floats(given.stationCostRate)[index];
    station.tightness = 1;
    station.head = station.cursor = head.leader = head.mate = head;
    head.mode = headModes[index];
    head.mode.station = station;
    head.mode.tools = lists[integers(given.stationTools)[index]];
    head.mode.setupRow = integers(given.stationSetupRow)[index];
    head.family = integers(given.stationFamily)[index];
    head.index = head.place = -1;
    // Every key lies above this.
    head.start = -1;
    head.end = floats(given.stationAvailableFrom)[index];
    head.state = State.Booked;
    head.isPinned = true;
  }
}

function readModes(lists: Records<Needs>, calendars: Column<Calendar>): void {
  const count = integers(given.modeStation).length;
  Plant.modes = Records.create<Mode>(count);
  for (let index = 0; index < count; index++) {
    const mode = Plant.modes[index];
    mode.station = Plant.stations[integers(given.modeStation)[index]];
    mode.duration = floats(given.modeDuration)[index];
    mode.handover = floats(given.modeHandover)[index];
    mode.setup = floats(given.modeSetup)[index];
    mode.setupRow = integers(given.modeSetupRow)[index];
    mode.setupColumn = integers(given.modeSetupColumn)[index];
    mode.barsSetup = integers(given.modeBarsSetup)[index] !== 0;
    mode.calendar = calendars[integers(given.modeWorkCalendar)[index]];
    mode.setupCalendar = calendars[integers(given.modeSetupCalendar)[index]];
    mode.tools = lists[integers(given.modeTools)[index]];
    mode.crews = lists[integers(given.modeCrews)[index]];
    mode.setters = lists[integers(given.modeSetters)[index]];
    mode.hasNeeds = mode.tools.count + mode.crews.count > 0;
  }
}

function readSteps(): void {
  const modeStart = integers(given.stepModeStart);
  for (let index = 0; index < Plant.stepCount; index++) {
    const step = Plant.steps[index];
    step.index = index;
    step.slot = -1;
    step.family = integers(given.stepFamily)[index];
    step.release = floats(given.stepRelease)[index];
    step.isPinned = integers(given.stepIsPinned)[index] !== 0;
    step.isUnbroken = integers(given.stepIsUnbroken)[index] !== 0;
    step.size = floats(given.stepSize)[index];
    step.lead = floats(given.stepLead)[index];
    step.place = integers(given.stepPlace)[index];
    step.modes = Plant.modes.from(modeStart[index]);
    step.modeCount = modeStart[index + 1] - modeStart[index];
    step.nextKin = Plant.steps[integers(given.stepKin)[index]];
    step.nextKin.previousKin = step;
    if (step.place > 0) Plant.isOrdered = true;
  }
}

function readJobs(terms: Records<CostTerm>): void {
  const starts = integers(given.jobStepStart);
  const termStart = integers(given.operationTermStart);
  Plant.jobCount = starts.length - 1;
  Plant.jobs = Records.create<Job>(Plant.jobCount);
  for (let index = 0; index < Plant.jobCount; index++) {
    const job = Plant.jobs[index];
    job.first = Plant.steps[starts[index]];
    job.last = Plant.steps[starts[index + 1] - 1];
    job.rejectCost = floats(given.jobRejectCost)[index];
    job.deadline = floats(given.jobDeadline)[index];
    job.tail = floats(given.jobTail)[index];
    job.movePrice = floats(given.jobMovePrice)[index];
    for (let own = starts[index]; own < starts[index + 1]; own++) {
      const step = Plant.steps[own];
      let termEnd = termStart[own + 1];
      step.job = job;
      if (step === job.last) step.jobTerm = terms[--termEnd];
      if (termStart[own] < termEnd) step.dueTerm = terms[termStart[own]];
      for (let term = termStart[own]; term < termStart[own + 1]; term++) {
        if (terms[term].earlySlope < 0 || terms[term].curveFrom < terms[term].curveTo) step.canBeEarly = true;
      }
      if (step.canBeEarly) Plant.hasFallingCosts = true;
    }
  }
}

function readHomes(): void {
  const steps = integers(given.homeStep);
  for (let index = 0; index < steps.length; index++) {
    const step = Plant.steps[steps[index]];
    step.homeMode = step.modes[integers(given.homeMode)[index]];
    step.homeStart = floats(given.homeStart)[index];
    step.homeSetupStart = floats(given.homeSetupStart)[index];
    step.homeRemounts = integers(given.homeRemounts)[index] !== 0;
    Plant.hasHomes = Plant.hasFallingCosts = true;
  }
}

function readArcs(): void {
  const starts = integers(given.stepArcStart);
  const from = integers(given.arcFrom);
  const arcs = Records.create<Arc>(from.length);
  const onward = newColumn<Arc>(from.length);
  for (let index = 0; index < from.length; index++) Plant.steps[from[index]].onwardCount++;
  for (let index = 0, used = 0; index < Plant.stepCount; index++) {
    const step = Plant.steps[index];
    step.onward = changetype<Column<Arc>>(onward.at(used));
    used += step.onwardCount;
    step.onwardCount = 0;
  }
  for (let to = 0; to < Plant.stepCount; to++) {
    Plant.steps[to].arcs = arcs.from(starts[to]);
    Plant.steps[to].arcCount = starts[to + 1] - starts[to];
    for (let index = starts[to]; index < starts[to + 1]; index++) {
      const arc = arcs[index];
      arc.from = Plant.steps[from[index]];
      arc.to = Plant.steps[to];
      arc.minWait = floats(given.arcMinWait)[index];
      arc.maxWait = floats(given.arcMaxWait)[index];
      arc.weight = floats(given.arcWeight)[index];
      arc.from.onward[arc.from.onwardCount++] = arc;
      if (arc.maxWait < Infinity && arc.from.job === arc.to.job && arc.to.modeCount > 0) arc.from.limitedWait = arc;
      if (arc.weight > 0) arc.from.hasPricedWait = Plant.hasFallingCosts = true;
    }
  }
}
