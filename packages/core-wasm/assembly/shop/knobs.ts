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
setKnob(7, 0.03);
setKnob(15, 150);
setKnob(10, 2);
setKnob(11, 1);
setKnob(24, 2);
setKnob(25, 0.3);
setKnob(26, 2);
setKnob(27, 3);
setKnob(28, 0.5);
setKnob(29, 0.4);
setKnob(16, 2);
setKnob(17, 10);
setKnob(18, 12);
setKnob(19, 15);
setKnob(20, 0.5);
setKnob(21, 1);
setKnob(2, 20);
setKnob(3, 10);
setKnob(31, 15);
