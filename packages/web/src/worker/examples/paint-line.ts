import changeovers from "../../../../../examples/paint-line/changeovers.csv";
import orders from "../../../../../examples/paint-line/orders.csv";
import settings from "../../../../../examples/paint-line/settings.csv";
import shifts from "../../../../../examples/paint-line/shifts.csv";

export default Object.entries({ orders, changeovers, shifts, settings }).map(([name, content]) => ({
  name: `${name}.csv`,
  content,
}));
