import * as store from './store.ts';
import { claim, isClaimed, newId, setOwnProject } from './tabs.ts';

/** Of the projects with nothing handmade in them, so many of the latest are kept. */
const MOST_PLAIN_PROJECTS = 10;

export type Keeping = { state: 'idle' | 'saving' | 'saved' } | { state: 'failed'; reason: string };

/** Keeps the work on one network in the browser's store, with one write in hand at a time. */
export class Keeper {
  readonly #life = new AbortController();
  readonly #makeFile: () => Promise<Uint8Array>;
  readonly #tell: (keeping: Keeping) => void;
  #kept?: store.Kept;
  #file?: Uint8Array;
  #waiting?: store.Draft;
  #queue: Promise<void>;

  /** Goes on with `kept`, unless another tab has it: then this tab gets a copy. */
  constructor(makeFile: () => Promise<Uint8Array>, tell: (keeping: Keeping) => void, kept?: store.Kept) {
    this.#makeFile = makeFile;
    this.#tell = (keeping) => this.#life.signal.aborted || tell(keeping);
    setOwnProject(kept?.id);
    this.#queue = kept ? this.#resume(kept) : Promise.resolve();
  }

  save(draft: store.Draft) {
    this.#waiting = draft;
    this.#tell({ state: 'saving' });
    this.#queue = this.#queue.then(() => this.#writeLatest());
  }

  /** Gives the project up. A write that is in hand is still finished. */
  close() {
    this.#life.abort();
  }

  async #resume(kept: store.Kept) {
    if (await claim(kept.id, this.#life.signal)) this.#kept = kept;
  }

  async #writeLatest() {
    const draft = this.#waiting;
    this.#waiting = undefined;
    if (!draft) return;
    try {
      if (this.#kept && draft.manifest !== this.#kept.manifest) this.#kept = await store.revise(this.#kept, draft);
      this.#kept ??= await this.#create(draft);
      if (!this.#waiting) this.#tell({ state: 'saved' });
    } catch (error) {
      this.#tell({ state: 'failed', reason: store.whyNotKept(error) });
    }
  }

  async #create(draft: store.Draft) {
    await makeWay();
    // Held only until it is stored, so that a full store does not cost a new file at every change.
    this.#file ??= await this.#makeFile();
    const kept = await store.create(newId(), draft, this.#file);
    this.#file = undefined;
    await claim(kept.id, this.#life.signal);
    if (!this.#life.signal.aborted) setOwnProject(kept.id);
    return kept;
  }
}

async function makeWay() {
  const plain = (await store.list()).filter((kept) => kept.handmade === false);
  for (const { id } of plain.slice(MOST_PLAIN_PROJECTS - 1)) {
    if (!(await isClaimed(id))) await store.remove(id);
  }
}
