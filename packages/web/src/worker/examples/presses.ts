import content from "../../../../../examples/presses.xlsx";

export default [{ name: "presses.xlsx", content }];
