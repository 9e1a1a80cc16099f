// AssemblyScript: the stathmin particles of one cell.
//
// A position is a 32-bit integer whose size is x/L · 2³¹. The integers wrap around, so both walls
// reflect without a test. The `active` particles come first in memory, and the inactive ones follow.

/** 1024 vectors of four half-jumps. */
export const jumps: usize = memory.data(1024 * 16, 64);
export const counts: usize = memory.data(10_000 * 4, 64);
export const positions: usize = (__heap_base + 63) & ~63;

const groupSize: i32 = 12;

let total: i32 = 0;
let active: i32 = 0;
let bins: i32 = 0;
let edge: i32 = 0;
let logStaysInactive: f64 = 0;
let untilReactivation: f64 = 0;
let stateLow: u64 = 0;
let stateHigh: u64 = 0;

export function seed(first: u32, second: u32, third: u32, fourth: u32): void {
  stateLow = (u64(first) << 32) | second;
  stateHigh = (u64(third) << 32) | fourth;
}

export function configure(all: i32, activeOnes: i32, binCount: i32, edgeStart: i32, reactivation: f64): void {
  total = all;
  active = activeOnes;
  bins = binCount;
  edge = edgeStart;
  logStaysInactive = Math.log1p(-reactivation);
  untilReactivation = failures();
}

export function activeCount(): i32 {
  return active;
}

/** xoroshiro128++ (Blackman and Vigna 2021). */
function bits(): u64 {
  const result = rotl<u64>(stateLow + stateHigh, 17) + stateLow;
  const mixed = stateHigh ^ stateLow;
  stateLow = rotl<u64>(stateLow, 49) ^ mixed ^ (mixed << 21);
  stateHigh = rotl<u64>(mixed, 28);
  return result;
}

function uniform(): f64 {
  return (f64(i64(bits() >> 12)) + 0.5) / 4503599627370496.0;
}

/** How many inactive particles are passed over before the next one is reactivated. */
function failures(): f64 {
  return Math.floor(Math.log(uniform()) / logStaysInactive);
}

function address(index: i32): usize {
  return positions + (usize(index) << 2);
}

function swap(first: i32, second: i32): void {
  const held = load<i32>(address(first));
  store<i32>(address(first), load<i32>(address(second)));
  store<i32>(address(second), held);
}

/** Moves four particles by two rows of the table, which 20 random bits choose. */
function moveFour(at: usize, choice: u32): v128 {
  const jump = i32x4.add(v128.load(choice & 0x3ff0, jumps), v128.load((choice >> 10) & 0x3ff0, jumps));
  const moved = i32x4.add(v128.load(at), jump);
  v128.store(at, moved);
  return i32x4.abs(moved);
}

/** Moves all particles, lists from `list` on the groups that touch the edge region, and returns the list's end. */
function move(list: usize): usize {
  const inside = i32x4.splat(edge);
  for (let at = positions, end = address(total); at < end; at += 4 * groupSize) {
    const draw = inline.always(bits());
    const first = inline.always(moveFour(at, u32(draw)));
    const second = inline.always(moveFour(at + 16, u32(draw >> 20)));
    const third = inline.always(moveFour(at + 32, u32(draw >> 40)));
    // Always written and seldom kept: a branch here would be mispredicted.
    store<usize>(list, at);
    list += usize(v128.any_true(i32x4.gt_s(i32x4.max_s(i32x4.max_s(first, second), third), inside))) << 2;
  }
  return list;
}

function reactivate(): void {
  const first = active;
  const waiting = total - active;
  for (; untilReactivation < f64(waiting); untilReactivation += 1 + failures()) {
    swap(first + i32(untilReactivation), active++);
  }
  untilReactivation -= f64(waiting);
}

/** Goes downwards, so that a particle which is swapped in has had its turn. */
function deactivate(from: i32, to: i32, probability: f64): void {
  for (let index = to - 1; index >= from; index--) {
    if (abs<i32>(load<i32>(address(index))) > edge && uniform() < probability) swap(index, --active);
  }
}

/** One time step: move, reactivate, and deactivate in the edge region with that probability. */
export function step(probability: f64): void {
  const list = address(total + groupSize);
  let entry = move(list);
  const undisturbed = active - (active % groupSize);
  reactivate();
  if (probability == 0) return;
  deactivate(undisturbed, active, probability);
  for (; entry > list; entry -= 4) {
    const first = i32((load<usize>(entry - 4) - positions) >> 2);
    if (first < undisturbed) deactivate(first, first + groupSize, probability);
  }
}

function binOf(at: usize): u32 {
  return u32((u64(u32(abs<i32>(load<i32>(at)))) * u64(bins)) >> 31);
}

function binStart(bin: i32): i64 {
  return ((i64(bin) << 31) + bins - 1) / bins;
}

/** The active particles in one bin. */
export function countBin(bin: i32): i32 {
  // Shifting the bin to the bottom of the signed range makes one comparison do for both of its ends.
  const shift = i32x4.splat(i32(i32.MIN_VALUE - binStart(bin)));
  const limit = i32x4.splat(i32(i32.MIN_VALUE + binStart(bin + 1) - binStart(bin)));
  let sum = i32x4.splat(0);
  let at = positions;
  for (const end = address(active & ~7); at < end; at += 32) {
    const first = i32x4.lt_s(i32x4.add(i32x4.abs(v128.load(at)), shift), limit);
    const second = i32x4.lt_s(i32x4.add(i32x4.abs(v128.load(at, 16)), shift), limit);
    sum = i32x4.sub(sum, i32x4.add(first, second));
  }
  let count = i32x4.extract_lane(sum, 0) + i32x4.extract_lane(sum, 1);
  count += i32x4.extract_lane(sum, 2) + i32x4.extract_lane(sum, 3);
  for (; at < address(active); at += 4) count += i32(binOf(at) == u32(bin));
  return count;
}

function increment(bin: u32): void {
  store<i32>(bin << 2, load<i32>(bin << 2, counts) + 1, counts);
}

/** Fills `counts` with the number of particles in each bin, among the first `particles`. */
export function countAll(particles: i32): void {
  memory.fill(counts, 0, bins << 2);
  const scale = i32x4.splat(bins << 1);
  let at = positions;
  for (const end = address(particles & ~3); at < end; at += 16) {
    const sizes = i32x4.abs(v128.load(at));
    const low = i64x2.extmul_low_i32x4_u(sizes, scale);
    const high = i64x2.extmul_high_i32x4_u(sizes, scale);
    inline.always(increment(i32x4.extract_lane(low, 1)));
    inline.always(increment(i32x4.extract_lane(low, 3)));
    inline.always(increment(i32x4.extract_lane(high, 1)));
    inline.always(increment(i32x4.extract_lane(high, 3)));
  }
  for (; at < address(particles); at += 4) increment(binOf(at));
}
