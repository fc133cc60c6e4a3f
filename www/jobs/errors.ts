/** The text to show for anything that was thrown. */
export function messageOf(error: unknown): string {
  if (typeof WebAssembly !== 'undefined' && error instanceof WebAssembly.RuntimeError) {
    return `The solver stopped unexpectedly (${error.message}). The network may be too large for this browser's memory.`;
  }
  return error instanceof Error ? error.message : String(error);
}

/** What the page needs from each directive of a Content-Security-Policy that can stop it. */
const NEEDED: Record<string, string> = { 'connect-src': "'self'", 'worker-src': 'blob:' };

let brokenDirective: string | undefined;

/** A request or a worker that a policy blocks fails like any other. Only this event names the cause. */
export function watchPolicy() {
  document.addEventListener('securitypolicyviolation', ({ effectiveDirective, disposition }) => {
    if (disposition === 'enforce' && effectiveDirective in NEEDED) brokenDirective = effectiveDirective;
  });
}

export async function policyFault(): Promise<string | undefined> {
  // The event may come just after the failure.
  await new Promise((resume) => setTimeout(resume, 50));
  if (!brokenDirective) return undefined;
  return `The site’s Content-Security-Policy is too strict. Its ${brokenDirective} must have ${NEEDED[brokenDirective]} in it.`;
}

/** The rejection of a job that was cancelled, which is no fault to report. */
export class Cancelled extends Error {
  constructor() {
    super('Cancelled.');
  }
}
