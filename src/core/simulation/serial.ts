import { serialHost, simulator } from "./simulator.js";

export const { simulate, sweep, lifetime, tracks } = simulator(serialHost);
