export const tune = new StaticArray<f64>(64);
export function setTune(index: i32, value: f64): void {
  tune[index] = value;
}
