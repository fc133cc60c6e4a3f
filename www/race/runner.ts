import type { Race, RaceSnapshot } from '../wasm/hubwright.js';

/** Ticks of the race's clock per second. `Infinity` is flat out. */
export type Pace = number;

export type RaceCommand = { kind: 'play'; pace: Pace } | { kind: 'pause' } | { kind: 'step' };

/** The thread that a race runs on. */
export interface Host {
  /** Calls back soon: at the next frame, or at once if the race has work waiting and nothing is drawn here. */
  schedule(turn: () => void, busy: boolean): void;
  /** How long one turn may work. */
  turnSeconds: number;
  /** The least time between two updates of a running race. */
  updateSeconds: number;
  onUpdate(snapshot: RaceSnapshot): void;
  onError(error: unknown): void;
}

/** After a longer gap, as in a hidden tab, the race goes on from where it was instead of catching up. */
const LONGEST_GAP_SECONDS = 0.1;

/** Flat out, drawing competes with the race for the processor, so it gets fewer updates. */
const FLAT_OUT_UPDATE_SECONDS = 0.1;
/** On a large network, an update costs each new design in full. The race then works so many times as long. */
const WORK_PER_UPDATE = 2;

const now = () => performance.now() / 1000;

/** Drives a race in short turns, in the same way on the page and in a worker. It owns the race. */
export class RaceRunner {
  #race?: Race;
  readonly #host: Host;
  /** Absent while paused. */
  #pace?: Pace;
  #scheduled = false;
  #unreported = false;
  #lastTurn = 0;
  #nextUpdate = 0;

  constructor(race: Race, host: Host) {
    this.#race = race;
    this.#host = host;
  }

  send(command: RaceCommand) {
    const race = this.#race;
    if (!race) return;
    this.#pace = command.kind === 'play' ? command.pace : undefined;
    this.#lastTurn = now();
    race.hold();
    if (command.kind === 'step') race.allowGeneration();
    this.#update(race);
    this.#schedule(true);
  }

  close() {
    this.#race?.free();
    this.#race = undefined;
  }

  #schedule(busy: boolean) {
    if (this.#scheduled) return;
    this.#scheduled = true;
    this.#host.schedule(() => {
      this.#scheduled = false;
      try {
        if (this.#race) this.#turn(this.#race);
      } catch (error) {
        // A call that failed leaves the object borrowed, so it cannot be freed.
        this.#race = undefined;
        this.#host.onError(error);
      }
    }, busy);
  }

  #turn(race: Race) {
    const elapsed = Math.min(now() - this.#lastTurn, LONGEST_GAP_SECONDS);
    this.#lastTurn = now();
    if (this.#pace) race.allow(this.#pace === Infinity ? Infinity : this.#pace * elapsed);
    if (race.work(this.#host.turnSeconds)) this.#unreported = true;

    const busy = race.hasWork();
    const goesOn = !race.isDone() && (busy || this.#pace !== undefined);
    const updateIsDue = !goesOn || now() >= this.#nextUpdate;
    if (this.#unreported && updateIsDue) this.#update(race);
    if (race.isDone()) this.close();
    else if (goesOn) this.#schedule(busy);
  }

  #update(race: Race) {
    this.#unreported = false;
    const [started, snapshot] = [now(), race.snapshot()];
    const least = this.#pace === Infinity ? FLAT_OUT_UPDATE_SECONDS : this.#host.updateSeconds;
    this.#nextUpdate = started + Math.max(least, (1 + WORK_PER_UPDATE) * (now() - started));
    this.#host.onUpdate(snapshot);
  }
}
