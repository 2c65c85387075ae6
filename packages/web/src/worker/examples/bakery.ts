import problem from "../../../../../examples/bakery.json" with { type: "json" };

export default [{ name: "bakery.json", content: JSON.stringify(problem) }];
