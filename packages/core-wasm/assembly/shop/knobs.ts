const knobs = memory.data(8 * 64);
export function knob(index: i32): f64 {
  return load<f64>(knobs + 8 * index);
}
export function setKnob(index: i32, value: f64): void {
  store<f64>(knobs + 8 * index, value);
}
export function getKnob(index: i32): f64 {
  return knob(index);
}
