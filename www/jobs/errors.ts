/** The text to show for anything that was thrown. */
export function messageOf(error: unknown): string {
  if (error instanceof WebAssembly.RuntimeError) {
    return `The solver stopped unexpectedly (${error.message}). The network may be too large for this browser's memory.`;
  }
  return error instanceof Error ? error.message : String(error);
}

/** The rejection of a job that was cancelled, which is no fault to report. */
export class Cancelled extends Error {
  constructor() {
    super('Cancelled.');
  }
}
