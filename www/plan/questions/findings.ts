import type { Finding } from '../../wasm/hubwright.js';

export const NO_DESIGN = { infeasible: 'Infeasible', 'not-found': 'None found' };

export const solutionOf = (finding: Finding | undefined) =>
  finding?.status === 'found' ? finding.solution : undefined;
