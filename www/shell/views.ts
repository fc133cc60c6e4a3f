import { experimentView } from '../experiment/ExperimentView.tsx';
import { planView } from '../plan/PlanView.tsx';
import { raceView } from '../race/RaceView.tsx';
import type { View } from './view.ts';

/** The page opens on the first. */
export const VIEWS: [View, ...View[]] = [raceView, planView, experimentView];
