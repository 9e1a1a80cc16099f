// "stathmin-feedback/core": the model alone. It runs in a browser too, and simulates on the caller's thread.
export * from "./common.js";
export { fitLengths } from "./inference/index.js";
export { lifetime, simulate, sweep, tracks } from "./simulation/serial.js";
