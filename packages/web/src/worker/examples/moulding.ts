import problem from "../../../../../examples/moulding.json" with { type: "json" };

export default [{ name: "moulding.json", content: JSON.stringify(problem) }];
