/** The compiled assembly/ring.ts, which the build writes as a module so that a bundler can take it along. */
declare module "#ring-kernel" {
  export const base64: string;
}
