import type { ChartPainter, HistoryRecord } from './wasm.ts';

export interface ChartRun {
  name: string;
  /** A slot of the palette. */
  colour: number;
  /** May grow in place. Another first record, or fewer records, means another run. */
  history: HistoryRecord[];
}

/** What a painter has been given of a run. */
export interface Sent {
  name: string;
  colour: number;
  first: HistoryRecord | undefined;
  last: HistoryRecord | undefined;
  count: number;
}

/** Gives the painter the records that it lacks. Returns `sent` itself if there were none. */
export function sendRuns(painter: ChartPainter, runs: ChartRun[], sent: Sent[]): Sent[] {
  const continued = runs.length === sent.length && runs.every((run, index) => continues(run, sent[index]));
  if (continued && runs.every((run, index) => run.history.length === sent[index]?.count)) return sent;
  if (!continued) {
    painter.clear();
    for (const { name, colour } of runs) painter.addRun(name, colour);
  }
  return runs.map(({ name, colour, history }, index) => {
    painter.extend(index, history.slice(continued ? sent[index]?.count : 0));
    return { name, colour, first: history[0], last: history.at(-1), count: history.length };
  });
}

function continues({ name, colour, history }: ChartRun, sent: Sent | undefined): boolean {
  return (
    sent?.name === name && sent.colour === colour && sent.first === history[0] && sent.last === history[sent.count - 1]
  );
}
