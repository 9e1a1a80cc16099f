import { readFileSync } from "node:fs";
import type { Cell } from "../../model/cell.js";
import type { Stream } from "../../numerics/random.js";
import { builtFile } from "../built.js";
import { jumpTable } from "./jumps.js";
import { jumpSpread, particleCount } from "./scheme.js";

/** What assembly/bath.ts exports. */
interface Kernel {
  memory: WebAssembly.Memory;
  jumps: WebAssembly.Global;
  counts: WebAssembly.Global;
  positions: WebAssembly.Global;
  seed(...state: number[]): void;
  configure(total: number, active: number, bins: number, edge: number, reactivation: number): void;
  activeCount(): number;
  step(deactivation: number): void;
  countBin(bin: number): number;
  countAll(particles: number): void;
}

const cellUnits = 0x80000000;
const pageBytes = 65_536;
let compiled: WebAssembly.Module | undefined;

/** The diffusing stathmin particles of one cell. */
export class Bath {
  readonly kernel: Kernel;
  total = 0;
  /** What `kernel.countAll` last found in each bin. */
  counts: Int32Array = new Int32Array();
  /** The active particles, then the inactive ones. The size of an entry is x/L · 2³¹. */
  positions: Int32Array = new Int32Array();

  constructor(private readonly stream: Stream) {
    compiled ??= new WebAssembly.Module(readFileSync(builtFile("bath.wasm")));
    this.kernel = new WebAssembly.Instance(compiled).exports as unknown as Kernel;
    this.kernel.seed(stream.bits(), stream.bits(), stream.bits(), stream.bits());
  }

  /** Takes on the cell's rates and amount. Particles go at random, and come evenly spread, active with that chance. */
  apply(cell: Cell, activeAt: (x: number) => number = () => 1): void {
    const { kernel, stream } = this;
    const wanted = particleCount(cell);
    // The kernel keeps a list behind the particles.
    const missing = kernel.positions.value + 5 * wanted + 256 - kernel.memory.buffer.byteLength;
    if (missing > 0) kernel.memory.grow(Math.ceil(missing / pageBytes));
    const view = (start: WebAssembly.Global, length: number): Int32Array =>
      new Int32Array(kernel.memory.buffer, start.value, length);

    const positions = view(kernel.positions, Math.max(wanted, this.total));
    let active = kernel.activeCount();
    while (this.total > wanted) {
      let gap = Math.floor(stream.uniform() * this.total);
      if (gap < active) [positions[gap], gap] = [positions[--active], active];
      positions[gap] = positions[--this.total];
    }
    for (; this.total < wanted; this.total++) {
      // Odd places and even jumps keep a particle off the one integer whose size overflows.
      const place = (positions[this.total] = stream.bits() | 1);
      if (stream.uniform() >= activeAt((Math.abs(place) / cellUnits) * cell.cellLength)) continue;
      positions[this.total] = positions[active];
      positions[active++] = place;
    }

    const table = jumpTable((jumpSpread(cell) / cell.cellLength) * cellUnits);
    view(kernel.jumps, table.length).set(table);
    const edge = Math.floor((1 - cell.edgeWidth / cell.cellLength) * cellUnits);
    kernel.configure(wanted, active, cell.stathminBins, edge, cell.stathminActivationRate * cell.timeStep);
    this.positions = positions.subarray(0, wanted);
    this.counts = view(kernel.counts, cell.stathminBins);
  }
}
