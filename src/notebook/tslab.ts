// Every use of tslab's internals is in the folder tslab, which is why its version is pinned.
export { type Bundle, type RunningCell, runningCell } from "./tslab/running-cell.js";
