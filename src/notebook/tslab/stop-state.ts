// What the kernel's two threads share, since one of them may be too busy to read a message.

/** The slots of the shared Int32Array. */
export const slot = { cell: 0, signal: 1, closed: 2 };

/** A cell is first asked to stop, and then forced, which makes the checkpoints in its code throw. */
export const cell = { idle: 0, running: 1, asked: 2, forced: 3 };

/** A signal is welcome only while Node would turn it into an error in the cell. */
export const signal = { unwelcome: 0, welcome: 1, coming: 2 };
