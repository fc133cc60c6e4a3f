import type { Finding } from '../../wasm/hubwright.js';

export const solutionOf = (finding: Finding | undefined) =>
  finding?.status === 'found' ? finding.solution : undefined;
