// What every module exports for src/kernel.ts.
export { takeWork } from "./work";

export function newFloats(length: i32): StaticArray<f64> {
  return changetype<StaticArray<f64>>(__pin(changetype<usize>(new StaticArray<f64>(length))));
}

export function newIntegers(length: i32): StaticArray<i32> {
  return changetype<StaticArray<i32>>(__pin(changetype<usize>(new StaticArray<i32>(length))));
}
