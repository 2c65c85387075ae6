import orders from "../../../../../examples/job-shop/orders.csv";
import routings from "../../../../../examples/job-shop/routings.csv";
import settings from "../../../../../examples/job-shop/settings.csv";
import shifts from "../../../../../examples/job-shop/shifts.csv";

export default Object.entries({ orders, routings, shifts, settings }).map(([name, content]) => ({
  name: `${name}.csv`,
  content,
}));
