import { experimentView } from '../experiment/ExperimentView.tsx';
import { raceView } from '../race/RaceView.tsx';
import type { View } from './view.ts';

/** The page opens on the first. */
export const VIEWS: [View, ...View[]] = [raceView, experimentView];
