/** Safari throws after 100 changes of the address in 30 seconds, and others ignore them. */
const WINDOW_MILLISECONDS = 30_000;
const MOST_AT_ONCE = 50;
const PAUSE_MILLISECONDS = 1000;

let changedAt: number[] = [];
let waiting: ReturnType<typeof setTimeout> | undefined;

/** Puts the query into the address: at once, or in a long burst of changes, with the latest one every second. */
export function showInAddress(query: string) {
  clearTimeout(waiting);
  const now = performance.now();
  changedAt = changedAt.filter((time) => now - time < WINDOW_MILLISECONDS);
  const wait = changedAt.length < MOST_AT_ONCE ? 0 : (changedAt.at(-1) ?? 0) + PAUSE_MILLISECONDS - now;
  if (wait > 0 || !replaceQuery(query)) {
    waiting = setTimeout(() => showInAddress(query), wait > 0 ? wait : PAUSE_MILLISECONDS);
  }
}

function replaceQuery(query: string): boolean {
  const address = new URL(location.href);
  address.search = query;
  if (address.href === location.href) return true;
  changedAt.push(performance.now());
  try {
    history.replaceState(history.state, '', address);
    return true;
  } catch {
    return false;
  }
}
