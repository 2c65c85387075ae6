// xorshift64*. Integer arithmetic only, so a seed gives the same stream on every machine.
let state: u64 = 0x9e3779b97f4a7c15;

export function seedRandom(seed: u32, stream: u32): void {
  let mixed: u64 = (((<u64>stream) << 32) | <u64>seed) + 0x9e3779b97f4a7c15;
  mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9;
  mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111eb;
  state = (mixed ^ (mixed >> 31)) | 1;
}

export function randomBits(): u64 {
  let bits = state;
  bits ^= bits >> 12;
  bits ^= bits << 25;
  bits ^= bits >> 27;
  state = bits;
  return bits * 0x2545f4914f6cdd1d;
}

/** Maps the high half of `bits` to `0..count`. */
export function scaleBits(bits: u64, count: i32): i32 {
  return <i32>(((bits >> 32) * <u64>count) >> 32);
}

export function randomBelow(count: i32): i32 {
  return scaleBits(randomBits(), count);
}

/** In [0, 1). */
export function randomShare(): f64 {
  return <f64>(<i64>(randomBits() >> 11)) / 9007199254740992.0;
}
