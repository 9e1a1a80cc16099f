import { createConverter } from "./compiler.js";
import { createExecutor, type Fail } from "./executor.js";
import { describeFailure, isInterruption } from "./failure.js";
import { Interrupts } from "./interrupts.js";
import { mendReplies } from "./replies.js";
import { mendSockets, type Server, type SocketSetup } from "./sockets.js";

interface KernelSetup extends Omit<SocketSetup, "state"> {
  /** Jupyter's file of ports and key. */
  connectionFile: string;
  compilerOptions: object;
  beforeCell(): void;
}

/** Makes this process a tslab kernel, with its faults mended. */
export function serveKernel({ connectionFile, compilerOptions, beforeCell, ...sockets }: KernelSetup): void {
  const causes: string[] = [];
  const { error } = console;
  const fail: Fail = (thrown, ...rest) => {
    causes.push(describeFailure(thrown, ...rest));
    error("%s", causes.at(-1));
  };

  const interrupts = new Interrupts();
  const executor = createExecutor(createConverter(compilerOptions), interrupts, fail);
  function execute(source: string): Promise<boolean> {
    beforeCell();
    return executor.execute(source);
  }

  const { ZmqServer, JupyterHandlerImpl } = module.require("tslab/dist/jupyter.js");
  const handler = new JupyterHandlerImpl({ ...executor, execute }, false);
  const server: Server = new ZmqServer(handler, connectionFile);
  mendReplies(handler, causes);
  mendSockets(server, { ...sockets, state: interrupts.state });

  // A kernel that cannot listen ends with that error; later ones belong to a cell.
  void server.init().then(() => {
    for (const event of ["uncaughtException", "unhandledRejection"]) {
      process.on(event, (thrown) => isInterruption(thrown) || fail(thrown));
    }
  });
}
