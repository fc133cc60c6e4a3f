const LOCK = 'hubwright-project-';

/** The kept project that this tab is working on. It is tied to the history entry: a reload has it, a link does not. */
export function ownProject(): string | undefined {
  return history.state?.project;
}

export function setOwnProject(id: string | undefined) {
  history.replaceState({ ...history.state, project: id }, '');
}

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

/**
 * Takes a project for this tab until `until` aborts, and answers false if another tab has it. Where the browser has no
 * locks, the store's revisions still keep two tabs from overwriting each other.
 */
export function claim(id: string, until: AbortSignal): Promise<boolean> {
  return new Promise((answer) => {
    if (!navigator.locks) return answer(true);
    const hold = (lock: Lock | null) => {
      answer(Boolean(lock));
      return lock && !until.aborted && new Promise((release) => until.addEventListener('abort', release));
    };
    navigator.locks.request(LOCK + id, { ifAvailable: true }, hold).catch(() => answer(true));
  });
}

export async function isClaimed(id: string): Promise<boolean> {
  const locks = await navigator.locks?.query().catch(() => undefined);
  return Boolean(locks?.held?.some(({ name }) => name === LOCK + id));
}
