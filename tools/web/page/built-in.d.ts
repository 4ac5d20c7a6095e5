/** What build.ts puts into the page. */
declare module "lockstep:built-in" {
  /** Gzipped, in base 64. */
  export const wasm: string;
  export const workerScript: string;
  export const languages: import("./engine/protocol.ts").Language[];
  export const examples: { title: string; language: string; code: string }[];
}
