// AssemblyScript: Rac turns off particles in each system's edge region.
import { arcs, arcStarts, edges, entry, firstAtEdge, masks, maskShift, positions } from "./memory";
import { nearBoundary, probabilities, shortlist, systemBits, systems } from "./memory";

export const groupSize: i32 = 12;

// The fields of a system's entry in `edges`.
const keyField = 0;
const thresholdField = 8;
/** The position at which the edge region begins. */
const startField = 16;
/** Where its mask is in `systemBits`. */
const bitField = 20;
/** The next system with the same edge, or 0. */
const nextField = 24;

const golden: u64 = 0x9e3779b97f4a7c15;

/** Of the edge region on the ring: twice δ. */
let width: i32 = 0;

export function addEdge(system: i32, boundary: i32, reach: i32, key: u64): void {
  const edge = edges + 32 * system;
  width = 2 * reach;
  store<u64>(edge, key, keyField);
  store<i32>(edge, entry(arcStarts, boundary) - reach, startField);
  store<i32>(edge, 16 * (system + 1), bitField);
  store<u8>(systemBits + 16 * (system + 1) + (system >> 3), u8(1) << u8(system & 7));
  store<i32>(edge, entry(firstAtEdge, boundary), nextField);
  store<usize>(firstAtEdge + 4 * boundary, edge);
  store<i32>(firstAtEdge + 4 * arcs, entry(firstAtEdge, 0));
}

/** Gives each system the draws and the probability of a new step. */
export function prepareEdges(): void {
  for (let system = 0, edge = edges; system < systems; system++, edge += 32) {
    store<u64>(edge, load<u64>(edge, keyField) + (golden << 24), keyField);
    store<i64>(edge, i64(load<f64>(probabilities + 8 * system) * 4294967296.0 + 0.5), thresholdField);
  }
}

/** The draw is a hash of the system, the step and the particle (SplitMix64), so the order of visits is free. */
function deactivate(edge: usize, index: i32, mask: usize): void {
  let draw = load<u64>(edge, keyField) + u64(u32(index)) * golden;
  draw = (draw ^ (draw >> 30)) * 0xbf58476d1ce4e5b9;
  draw = (draw ^ (draw >> 27)) * 0x94d049bb133111eb;
  // All ones if the particle is hit: a branch here would be mispredicted.
  const hit = i32((i64(draw >> 32) - load<i64>(edge, thresholdField)) >> 63);
  v128.store(mask, v128.andnot(v128.load(mask), v128.load(load<i32>(edge, bitField) & hit, systemBits)));
}

/** Whether any of twelve positions, once shifted, lies below the limit. */
export function anyBelow(first: v128, second: v128, third: v128, shift: v128, limit: v128): bool {
  const least = i32x4.min_s(i32x4.add(first, shift), i32x4.add(second, shift));
  return v128.any_true(i32x4.gt_s(limit, i32x4.min_s(least, i32x4.add(third, shift))));
}

export function edgeShift(system: i32): v128 {
  return i32x4.splat(i32.MIN_VALUE - load<i32>(edges + 32 * system, startField));
}

export function edgeLimit(): v128 {
  return i32x4.splat(i32.MIN_VALUE + width + 1);
}

/** Shortlists the groups that touch a system's edge region, and returns the list's end. */
export function findAtEdge(system: i32, total: i32): usize {
  const shift = edgeShift(system);
  const limit = edgeLimit();
  let list = shortlist;
  const end = positions + 4 * total;
  let at = positions;
  do {
    store<usize>(list, at);
    list +=
      usize(inline.always(anyBelow(v128.load(at), v128.load(at, 16), v128.load(at, 32), shift, limit))) << 2;
    at += 4 * groupSize;
  } while (at < end);
  return list;
}

/** For the shortlist of `findAtEdge`. */
export function deactivateGroups(system: i32, end: usize): void {
  const shift = edgeShift(system);
  const limit = edgeLimit();
  for (let listed = shortlist; listed < end; listed += 4) {
    const at = load<usize>(listed);
    let inside = i32x4.bitmask(i32x4.gt_s(limit, i32x4.add(v128.load(at), shift)));
    inside |= i32x4.bitmask(i32x4.gt_s(limit, i32x4.add(v128.load(at, 16), shift))) << 4;
    inside |= i32x4.bitmask(i32x4.gt_s(limit, i32x4.add(v128.load(at, 32), shift))) << 8;
    for (; inside; inside &= inside - 1) {
      const index = (i32(at - positions) >> 2) + ctz(inside);
      inline.always(deactivate(edges + 32 * system, index, masks + (usize(index) << maskShift)));
    }
  }
}

/** Whether an edge region is so narrow that a particle in it is nearer to that boundary than to any other. */
export function isNarrow(): bool {
  return u64((u32(width) >> 1) + 2) * arcs < 0x80000000;
}

/** Shortlists the flagged particles that are in an edge region, each with that edge. Returns the list's end. */
function findNear(total: i32): usize {
  const count = u64(arcs);
  const places = positions;
  const firsts = firstAtEdge;
  const span = u32(width);
  let list = shortlist;
  for (let first = 0; first < total; first += 64) {
    for (let flags = load<u64>(nearBoundary + (first >> 3)); flags; flags &= flags - 1) {
      const index = first + i32(ctz(flags));
      const position = entry(places, index);
      const edge = usize(entry(firsts, i32((u64(u32(position)) * count + 0x80000000) >> 32)));
      store<i32>(list, index);
      store<usize>(list, edge, 4);
      // No branch: with half a block, whether a boundary has an edge is a toss of a coin.
      list += (usize(edge != 0) & usize(u32(position - load<i32>(edge, startField)) <= span)) << 3;
    }
  }
  return list;
}

/** After `findArcs`, if `isNarrow`: each flagged particle, in every system whose edge is at its boundary. */
export function deactivateNear(total: i32): void {
  const start = masks;
  const shift = maskShift;
  for (let listed = shortlist, end = findNear(total); listed < end; listed += 8) {
    const index = load<i32>(listed);
    let edge = load<usize>(listed, 4);
    do {
      inline.always(deactivate(edge, index, start + (usize(index) << shift)));
      edge = load<usize>(edge, nextField);
    } while (edge);
  }
}
