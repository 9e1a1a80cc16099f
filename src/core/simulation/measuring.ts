// What `simulate` records of each system.
import { mean } from "simple-statistics";
import type { Report } from "./engine.js";
import { hasConstantRates } from "./options.js";
import type { Piece } from "./point.js";
import { runPiece } from "./timeline.js";

export interface Trace {
  /** In s from the start of the run. */
  time: number[];
  /** At each time, the length of each microtubule in µm. */
  lengths: number[][];
  rac: number[];
  /** The active share of all the cell's stathmin. */
  activeFraction: number[];
}

export interface SystemResult {
  meanLength: number;
  rac: number;
  /** The mean length in the second half of the measuring, less that in the first. */
  drift: number;
  density: number[];
  lengthCourse: number[];
  racCourse: number[];
  /** The active fraction of stathmin by bin, for each of some equal parts of the measured time. */
  profiles: number[][];
  /** Of the first system of a sampled run. */
  trace?: Trace;
}

export function measureSystems(piece: Piece, report: Report): SystemResult[] {
  const { settings } = piece;
  const results: SystemResult[] = [];
  runPiece(piece, report, (systems) => {
    const courses = systems.map(() => ({ lengthCourse: [] as number[], racCourse: [] as number[] }));
    const traced = systems[0].index === 0 && settings.sampleInterval !== null;
    const trace: Trace = { time: [], lengths: [], rac: [], activeFraction: [] };
    let firstHalves: number[] = [];
    return (mark, time, motion) => {
      if (mark === "half") firstHalves = systems.map(({ tally }) => tally.lengthTime);
      if (mark === "sample") {
        systems.forEach(({ tips, rac }, index) => {
          courses[index].lengthCourse.push(mean(tips.map(({ x }) => x)));
          courses[index].racCourse.push(rac);
        });
      }
      if (mark === "sample" && traced) {
        trace.time.push(time);
        trace.lengths.push(systems[0].tips.map(({ x }) => x));
        trace.rac.push(systems[0].rac);
        trace.activeFraction.push(motion.activeFraction());
      }
      if (mark !== "end") return;
      const profiles = motion.profiles();
      systems.forEach(({ tally, rac, racTime }, index) => {
        const times = tally.histogram();
        const measured = times.reduce((sum, each) => sum + each);
        results.push({
          meanLength: tally.lengthTime / measured,
          rac: hasConstantRates(settings) ? rac : Math.min(1, racTime / measured),
          drift: (2 * (tally.lengthTime - 2 * firstHalves[index])) / measured,
          density: times.map((each) => (each / measured) * tally.binsPerLength),
          ...courses[index],
          profiles: profiles[index],
          ...(traced && index === 0 && { trace }),
        });
      });
    };
  });
  return results;
}
