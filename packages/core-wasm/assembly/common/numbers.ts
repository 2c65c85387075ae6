// WASM's scalar min and max honour NaN and compile to branches. These compile to one instruction; no NaN reaches them.

export function larger(first: f64, second: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(first), f64x2.splat(second)), 0);
}

export function smaller(first: f64, second: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(first), f64x2.splat(second)), 0);
}

export function clamp(value: f64, low: f64, high: f64): f64 {
  return larger(low, smaller(value, high));
}
