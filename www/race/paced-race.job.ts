import raceJob from './race.job.ts';

/** The same race, for a pace at which starting at once matters more than the full module's speed. */
const job: typeof raceJob = { ...raceJob, name: 'paced-race', lean: true };

export default job;
