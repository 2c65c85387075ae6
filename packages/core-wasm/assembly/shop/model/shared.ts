// Builds the records of cost terms and calendars from the host's columns.
import { Column } from "../../common/column";
import { Calendar } from "../../model/calendar";
import { Machine as CostRules, Job as CostTerm, Penalty } from "../../model/machine";
import { newColumn, Records } from "./records";
import * as given from "./shared-columns";

export function floats(column: usize): StaticArray<f64> {
  return changetype<StaticArray<f64>>(column);
}

export function integers(column: usize): StaticArray<i32> {
  return changetype<StaticArray<i32>>(column);
}

export function readCalendars(): Column<Calendar> {
  const starts = integers(given.calendarBreakStart);
  const calendars = newColumn<Calendar>(starts.length);
  for (let index = 0; index + 1 < starts.length; index++) {
    const from = changetype<Column<f64>>(changetype<Column<f64>>(given.breakFrom).at(starts[index]));
    const to = changetype<Column<f64>>(changetype<Column<f64>>(given.breakTo).at(starts[index]));
    calendars[index] = Calendar.of(from, to, starts[index + 1] - starts[index]);
  }
  return calendars;
}

export function readTerms(): Records<CostTerm> {
  const count = floats(given.termDueFrom).length;
  const terms = Records.create<CostTerm>(count);
  CostRules.penalty = given.penalty;
  CostRules.plainCosts = given.penalty === Penalty.Linear;
  CostRules.curveTimes = floats(given.curveTime);
  CostRules.curveCosts = floats(given.curveCost);
  CostRules.curveSlopes = floats(given.curveSlope);
  for (let index = 0; index < count; index++) {
    const term = terms[index];
    term.dueFrom = floats(given.termDueFrom)[index];
    term.dueTo = floats(given.termDueTo)[index];
    term.earlySlope = 0 - floats(given.termEarlyWeight)[index];
    term.tardyWeight = floats(given.termTardyWeight)[index];
    term.completionWeight = floats(given.termSlope)[index];
    term.curveFrom = integers(given.termCurveFrom)[index];
    term.curveTo = integers(given.termCurveTo)[index];
    if (term.completionWeight !== 0 || term.curveFrom < term.curveTo) CostRules.plainCosts = false;
  }
  return terms;
}
