import './proof.css';

export { BoundGap } from './BoundGap.tsx';
export { BoundPanel } from './BoundPanel.tsx';
export { type Proof, useBound } from './useBound.ts';
