// A small plant with every kind of table filled in, for a planner to overwrite.
import { DAY, isoWall, weekdayOf } from "../model/dated/text.ts";
import { writeWorkbook } from "./files/write-workbook.ts";
import type { Value } from "./plan/view.ts";

const HELP = [
  ["Sheet", "What it holds"],
  [
    "All",
    "Begin with Orders, and delete any other sheet that you do not need. Then: punctual solve FILE --out plan.xlsx",
  ],
  [
    "Orders",
    "A row for each order, with a Duration, or a Quantity and a Rate. Columns of your own are carried into the plan.",
  ],
  ["Orders", "A due date without a time is met at any time of that day. An empty Machine means any machine."],
  [
    "Orders",
    "Further columns: Status, Quantity Done, Time per Piece (s), Setup (min), Priority, After, Deadline (hard), Pin Start.",
  ],
  [
    "Routings",
    "For orders of several steps: a row for each step. The order's own Duration is empty, or the sum of its steps.",
  ],
  ["Routings", "Wait After is time for drying or transport. Load is the room that the step takes in a batch."],
  [
    "Machines",
    "A row for each machine. Naming a Work Center means any of its machines. One with a Batch Capacity runs orders of one family together.",
  ],
  ["Changeovers", "The time from the family of the row to the family of the column."],
  ["Shifts", "Weekly hours. An empty Machine means all. A shift may run past midnight."],
  ["Overtime", "Hours on single days, beside those of Shifts. Without that sheet, delete this one too."],
  ["Holidays", "Days off. With a machine or with times, a stop such as maintenance."],
  ["Tools", "How many there are of each Tool that the orders name. One that is not listed exists once."],
  [
    "Crews",
    "How many people there are in each crew that the machines name. Delete their column Setup Crew with this sheet.",
  ],
  ["Links", "An order that must wait for another, and for how long."],
  ["Settings", "The plan start, and a time zone such as Europe/Berlin for clock changes."],
];

/** A filled example workbook whose plan begins next Monday. */
export function template(): Promise<Uint8Array> {
  const today = Math.floor(Date.now() / DAY) * DAY;
  const monday = today + (((7 - weekdayOf(today)) % 7) + 1) * DAY;
  const day = (offset: number, time = ""): Value => ({
    date: `${isoWall(monday + offset * DAY).slice(0, 10)} ${time}`.trim(),
  });
  const [_, both] = [undefined, "Line 1, Line 2"];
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
        "Quantity",
        "Rate (pcs/h)",
        "Tool",
      ],
      ["00101", "Alder Cycles", "White", both, 240, _, day(0, "14:00"), 1, 20],
      ["00102", "Birch Garden", "Black", "Line 2", 420, _, day(0), 1, 10],
      ["00103", "Cedar Lighting", "Red", both, 180, _, day(0, "16:00"), 2, 30, _, _, "Lamp jig"],
      ["00104", "Alder Cycles", "White", "Line 1", 600, day(0, "12:00"), day(1, "12:00"), 1, 20],
      ["00105", "Dogwood Office", "Black", both, _, _, day(1, "10:00"), 1, 15, 600, 120],
      ["00106", "Cedar Lighting", "Red", both, _, _, day(1), 2, 30, 540, 90, "Lamp jig"],
      ["00107", "Birch Garden", "White", _, 210, day(1, "06:00"), day(2, "14:00"), 1, 10],
      ["00108", "Dogwood Office", "White", _, 150, _, day(2, "14:00"), 1, 15],
    ],
    Help: HELP,
    Routings: [
      ["Order", "Step", "Machine", "Duration (min)", "Wait After (min)", "Load"],
      ["00107", 1, "Paint", 120, 30],
      ["00107", 2, "Oven", 90, _, 3],
      ["00108", 1, "Paint", 60, 30],
      ["00108", 2, "Oven", 90, _, 2],
    ],
    Machines: [
      ["Machine", "Work Center", "Available From", "Initial Family", "Setup Crew", "Batch Capacity"],
      ["Line 1", "Paint", _, "White", "Setters"],
      ["Line 2", "Paint", day(0, "08:00"), "Black", "Setters"],
      ["Oven", _, _, _, _, 6],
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
    Overtime: [
      ["Date", "From", "To", "Machine"],
      [day(0), "14:00", "17:00", "Line 2"],
    ],
    Holidays: [
      ["From", "To", "Machine"],
      [day(4), _, _],
      [day(2, "06:00"), day(2, "08:00"), "Line 2"],
    ],
    Tools: [
      ["Tool", "Count"],
      ["Lamp jig", 1],
    ],
    Crews: [
      ["Crew", "Size"],
      ["Setters", 1],
    ],
    Links: [
      ["Predecessor", "Successor", "Wait (min)"],
      ["00103", "00106", 60],
    ],
    Settings: [
      ["Setting", "Value"],
      ["Name", "Example plant"],
      ["Plan start", day(0, "06:00")],
      ["Time zone", "UTC"],
    ],
  };
  return writeWorkbook(Object.entries(sheets).map(([name, rows]) => ({ name, rows })));
}
