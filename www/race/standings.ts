import type { LaneSnapshot, RaceSnapshot } from '../wasm/hubwright.js';

export type LaneStanding = Omit<LaneSnapshot, 'newRecords'> & { history: LaneSnapshot['newRecords'] };

/** Everything known of a race so far. */
export type Standings = Omit<RaceSnapshot, 'lanes'> & { lanes: LaneStanding[] };

/** A snapshot carries only the new records, and a scene or a population only if it changed. This adds what came before. */
export function withSnapshot(previous: Standings | undefined, snapshot: RaceSnapshot): Standings {
  const lanes = snapshot.lanes.map(({ newRecords, ...lane }, index) => {
    const before = previous?.lanes[index];
    const history = before?.history ?? [];
    for (const record of newRecords) history.push(record);
    return { ...lane, history, scene: lane.scene ?? before?.scene, sites: lane.sites ?? before?.sites };
  });
  return { ...snapshot, lanes };
}
