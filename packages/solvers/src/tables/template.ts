// A small plant with every kind of table filled in, for a planner to overwrite.
import { DAY, isoWall, weekdayOf } from "../model/dated/text.ts";
import { writeWorkbook } from "./files/write-workbook.ts";
import type { Value } from "./plan/view.ts";

const HELP = [
  ["Sheet", "What it holds"],
  ["Orders", "A row for each order. Only the duration is required. Columns of your own are carried into the plan."],
  ["Orders", "A due date without a time is met at any time of that day. An empty Machine means any machine."],
  ["Orders", "Further columns: Due From, Deadline (hard), After, Pin Machine, Pin Start, Pausable, Reject Cost."],
  ["Routings", "For orders of several steps: a row for each step. Leave the order's own duration and machine empty."],
  ["Machines", "A row for each machine, with the family that it is set up for."],
  ["Changeovers", "The time from the family of the row to the family of the column."],
  ["Shifts", "Weekly hours. An empty Machine means all. A shift may run past midnight."],
  ["Holidays", "Days off. With a machine or with times, a stop such as maintenance."],
  ["Settings", "The plan start, and a time zone such as Europe/Berlin for clock changes."],
  ["All", "Delete any sheet but Orders that you do not need. Then: punctual solve FILE --out plan.xlsx"],
];

/** A filled example workbook whose plan begins next Monday. */
export function template(): Promise<Uint8Array> {
  const today = Math.floor(Date.now() / DAY) * DAY;
  const monday = today + (((7 - weekdayOf(today)) % 7) + 1) * DAY;
  const day = (offset: number, time = ""): Value => ({
    date: `${isoWall(monday + offset * DAY).slice(0, 10)} ${time}`.trim(),
  });
  const _ = undefined;
  const sheets: Record<string, Value[][]> = {
    Orders: [
      [
        "Order",
        "Customer",
        "Family",
        "Machine",
        "Duration (min)",
        "Release Date",
        "Due Date",
        "Earliness Penalty (per hour)",
        "Tardiness Penalty (per hour)",
      ],
      ["00101", "Alder Cycles", "White", _, 240, _, day(0, "14:00"), 1, 20],
      ["00102", "Birch Garden", "Black", "Line 2", 420, _, day(0), 1, 10],
      ["00103", "Cedar Lighting", "Red", _, 180, _, day(0, "16:00"), 2, 30],
      ["00104", "Alder Cycles", "White", "Line 1", 600, day(0, "12:00"), day(1, "12:00"), 1, 20],
      ["00105", "Dogwood Office", "Black", _, 300, _, day(1, "10:00"), 1, 15],
      ["00106", "Cedar Lighting", "Red", "Line 1, Line 2", 360, _, day(1), 2, 30],
      ["00107", "Birch Garden", "White", _, _, day(1, "06:00"), day(2, "12:00"), 1, 10],
      ["00108", "Dogwood Office", "Red", _, 270, _, day(2), 1, 15],
    ],
    Routings: [
      ["Order", "Step", "Machine", "Duration (min)"],
      ["00107", 1, "Line 1", 120],
      ["00107", 2, "Line 2", 150],
    ],
    Machines: [
      ["Machine", "Available From", "Initial Family"],
      ["Line 1", _, "White"],
      ["Line 2", day(0, "08:00"), "Black"],
    ],
    Changeovers: [
      ["From \\ To (min)", "White", "Red", "Black"],
      ["White", 0, 15, 15],
      ["Red", 45, 0, 15],
      ["Black", 60, 40, 0],
    ],
    Shifts: [
      ["Days", "From", "To", "Machine"],
      ["Mon-Fri", "06:00", "14:00", _],
      ["Mon-Thu", "14:00", "22:00", "Line 1"],
    ],
    Holidays: [
      ["From", "To", "Machine"],
      [day(4), _, _],
      [day(2, "06:00"), day(2, "08:00"), "Line 2"],
    ],
    Settings: [
      ["Setting", "Value"],
      ["Name", "Example plant"],
      ["Plan start", day(0, "06:00")],
      ["Time zone", "UTC"],
    ],
    Help: HELP,
  };
  return writeWorkbook(Object.entries(sheets).map(([name, rows]) => ({ name, rows })));
}
