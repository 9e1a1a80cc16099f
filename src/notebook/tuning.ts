// V8's helper threads took a third of a lesson's processor time, which the simulations need.
import { setFlagsFromString } from "node:v8";

setFlagsFromString("--no-parallel-scavenge");

// Node 20 optimises much code that hardly runs again. Later versions do that cheaply, and have no such flag.
if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=1000000");
