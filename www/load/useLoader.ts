import { useRef, useState } from 'preact/hooks';
import { Cancelled } from '../jobs/errors.ts';
import { type Link, ownEntry } from '../project/links.ts';
import openJob from '../project/open.job.ts';
import { fileOpening, linkOpening, shownOptions, versionOpening, withLooks } from '../project/openings.ts';
import * as store from '../project/store.ts';
import type { Opening, OpenProject, Snapshot } from '../project/useOpenProject.ts';
import { type Options, type SetOptions, withChanges } from '../shell/options.ts';
import {
  correctionNotice,
  type Intent,
  isProjectFile,
  type Notice,
  parting,
  readLike,
  type Successor,
  type Tables,
} from '../wasm/hubwright.js';
import { NO_CELLS, pastedFile } from './paste.ts';
import { type Pending, type Request, readFiles } from './read-files.ts';
import sampleJob from './sample.job.ts';
import { readingOptions, sampleOptions } from './source-options.ts';
import { type Steps, useTask } from './useTask.ts';

export type Loader = ReturnType<typeof useLoader>;

/** What the page made of the last files, sample or link. */
export interface Decision {
  notice: Notice;
  /** That of the project which the notice speaks of. */
  name: string;
  /** The way back. */
  earlier?: Snapshot;
  request?: Request;
  /** The settings that stayed with the earlier network, and the new tables as they would be read like its own. */
  toCopy?: Options;
  readAlike?: Tables;
}

/** Brings networks in: samples, files, project files and the projects that the browser keeps. */
export function useLoader(module: WebAssembly.Module, options: Options, setOptions: SetOptions, open: OpenProject) {
  const task = useTask(module);
  const [pending, setPending] = useState<Pending>();
  const [decision, setDecision] = useState<Decision>();
  const [arrival, setArrival] = useState<'upload' | 'choice'>();
  // The request that is being read. Files that come meanwhile join it.
  const inHand = useRef<Request>();
  // The options that the page was opened with wait for the first files, unless they are those of a kept project.
  const link = useRef(ownEntry() ? {} : options);

  const adopt = (opening: Opening, settings: Options, request?: Request) => {
    if (!opening.madeWith || opening.version) link.current = {};
    open.adopt(opening, settings);
    setPending(undefined);
    setDecision(undefined);
    setArrival(request && (request.drops.length > 0 || request.intent !== 'unsaid' ? 'upload' : 'choice'));
  };
  const perform = (what: string, steps: (steps: Steps) => Promise<void>, request?: Request) => {
    inHand.current = request;
    return task.perform(what, steps).finally(() => {
      if (inHand.current === request) inHand.current = undefined;
    });
  };
  const cancel = () => {
    task.cancel();
    open.changeOptions(sampleOptions.exactly(open.now()?.loaded.madeWith ?? {}));
  };
  const leave = async ({ wait }: Steps) => {
    if (await wait(open.leave())) return;
    cancel();
    throw new Cancelled();
  };
  /** The user may reload on the strength of a notice, so it waits until what it tells of is stored. */
  const announce = async (made: Decision) => {
    const told = open.now()?.loaded;
    await open.stored();
    if (open.now()?.loaded === told) setDecision(made);
  };

  /** Opens another network, with nothing of the one before. */
  const start = async (steps: Steps, opening: Opening, successor: Successor, request?: Request) => {
    await leave(steps);
    const [own, earlier] = [open.now(), open.snapshot()];
    const parted = own && parting(own.loaded.network, own.state, link.current, successor, request?.intent ?? 'unsaid');
    adopt(opening, parted?.options ?? open.options(), request);
    if (!own || !parted?.notice) return;
    const readAlike = request && readLike(opening.packed.state.tables, own.state.tables);
    const toCopy = Object.keys(parted.to_copy).length > 0 ? parted.to_copy : undefined;
    announce({ notice: parted.notice, name: own.state.about.title, earlier, request, toCopy, readAlike });
  };
  const loadSample = (madeWith: Options, successor: Successor) => {
    setOptions(sampleOptions.exactly(madeWith));
    perform('Loading the sample', async (steps) =>
      start(steps, { packed: await steps.run(sampleJob, madeWith), madeWith }, successor),
    );
  };

  const openVersion = async (steps: Steps, history: store.History, number?: number, looks?: Options) => {
    const opening = await versionOpening(steps, history, number);
    await leave(steps);
    adopt(opening, looks ? withLooks(opening.packed.state.options, looks) : shownOptions(opening.packed.state));
  };
  const openLatest = async (steps: Steps, project: string) => {
    await steps.wait(Promise.resolve(open.stored()));
    const [history] = await steps.wait(store.histories(project));
    if (!history) throw new Error('Another tab has deleted this project.');
    await openVersion(steps, history);
  };

  const take = async (steps: Steps, request: Request) => {
    const outcome = await readFiles(request, open, steps);
    if (outcome.kind === 'waits') {
      const { error } = outcome.pending;
      // A question's answers are buttons, so the message need not list them.
      const withoutAnswers = (fault: string) =>
        error?.questions.find(({ text }) => fault.startsWith(text))?.text ?? fault;
      task.setError(error?.lacks ? undefined : error?.faults.map(withoutAnswers).join('\n'));
      setDecision(undefined);
      return setPending(outcome.pending);
    }
    const { state } = outcome.opening.packed;
    if (outcome.kind === 'starts') {
      await start(steps, { ...outcome.opening, change: `Read ${state.about.description}` }, 'files', request);
    } else {
      const [earlier, { changes, losses }] = [open.snapshot(), outcome.account];
      const notice = correctionNotice(changes, losses, state.tables, fileNames(request), request.intent);
      const change = changes.join(' ') || 'Read the tables again';
      adopt({ ...outcome.opening, change, goesOn: true }, state.options, request);
      if (notice) announce({ notice, name: state.about.title, earlier, request });
    }
  };
  const read = (request: Request) =>
    perform(`Reading ${fileNames(request).join(', ') || 'the tables'}`, (steps) => take(steps, request), request);

  /** What the next files or the next choice add to. */
  const basis = (): Request => {
    const { tables, attachments } = pending ?? {};
    const reading = tables?.reading ?? readingOptions.in(options);
    return inHand.current ?? { tables, attachments, drops: [], reading, intent: 'unsaid' };
  };

  const openFiles = async (files: File[]) => {
    if (files.length === 0) return;
    const project = await projectAmong(files);
    if (!project) return void read({ ...basis(), drops: [...basis().drops, files] });
    const tables = files.filter((file) => file !== project);
    perform(`Reading ${project.name}`, async (steps) => {
      if (await steps.wait(projectAmong(tables))) throw new Error('These are several projects. Open one at a time.');
      const packed = await steps.run(openJob, { name: project.name, file: project });
      const opening = await steps.wait(fileOpening(packed, project.name));
      await leave(steps);
      adopt(opening, shownOptions(packed.state));
      const reading = readingOptions.in(open.options());
      if (tables.length > 0) await take(steps, { drops: [tables], reading, intent: 'unsaid' });
    });
  };

  const discardFiles = () => {
    task.cancel();
    setPending(undefined);
    task.setError(undefined);
  };

  /** Going back from a correction is a change to the project. From anything else it only opens the earlier one again. */
  const goBack = async (steps: Steps, { earlier, request }: Decision) => {
    if (!earlier) return;
    const goesOn = Boolean(request) && earlier.project === open.now()?.loaded.project;
    if (!goesOn) await leave(steps);
    const origin = await steps.wait(earlier.origin);
    const undone = goesOn && { change: 'Went back to the data before', goesOn };
    adopt({ ...earlier, ...origin, ...undone }, earlier.packed.state.options);
  };

  return {
    loaded: open.held?.loaded,
    loading: task.loading,
    error: task.error,
    /** The sample that is loading, or else the one that is loaded. */
    sample: (task.loading && !inHand.current && options.sample) || open.held?.loaded.sample,
    /** The tables that are being read, or that wait, or else those of the loaded network. */
    tables: (task.loading && inHand.current?.tables) ?? pending?.tables ?? open.held?.loaded.tables,
    pending,
    decision,
    /** Whether the network came from files that had just arrived, or from a choice in the receipt. */
    arrival,
    openFiles,
    openCells(text: string) {
      const held = [...((pending?.tables ?? open.held?.loaded.tables)?.files ?? []), ...basis().drops.flat()];
      const file = pastedFile(
        text,
        held.map(({ name }) => name),
      );
      if (file) openFiles([file]);
      else task.setError(NO_CELLS);
    },
    /** Reads the tables again, corrected or with some left out. */
    changeTables(tables: Tables) {
      const hasNew = ({ files }: Tables) => files.some((file) => file.is_new);
      if (tables.files.length === 0 || (pending && hasNew(pending.tables) && !hasNew(tables))) discardFiles();
      else read({ ...basis(), drops: [], tables, reading: tables.reading });
    },
    /** Says what the files that wait are. To correct a project that is not open, it opens that first. */
    answer(intent: Intent, kept?: store.Version) {
      if (!kept) return void read({ ...basis(), intent });
      const { tables: joining, attachments, reading } = basis();
      perform(`Opening ${kept.title}`, async (steps) => {
        await openLatest(steps, kept.project);
        const own = open.now()?.loaded.tables.reading;
        await take(steps, { joining, attachments, drops: [], reading: { ...own, ...reading }, intent });
      });
    },
    discardFiles,
    goBack: (made: Decision) => perform('Going back', (steps) => goBack(steps, made)),
    /** Goes back, and takes the same files the other way. */
    overrule: (made: Decision) =>
      perform('Reading the files again', async (steps) => {
        await goBack(steps, made);
        if (made.request && made.notice.other_way)
          await take(steps, { ...made.request, intent: made.notice.other_way });
      }),
    copySettings(made: Decision) {
      open.changeOptions(made.toCopy ?? {});
      setDecision(made.readAlike && { ...made, notice: { ...made.notice, lines: [] }, toCopy: undefined });
    },
    dismissDecision: () => setDecision(undefined),
    openSample: (sample?: string) => loadSample(sample ? { sample } : sampleOptions.in(options), 'sample'),
    /** Changes the generator's options. */
    reshapeSample: (changes: Parameters<SetOptions>[0]) =>
      loadSample(sampleOptions.in(withChanges(options, changes)), 'reshaped'),
    /** Opens the first sample, without the options of a project that could not be opened. */
    startAfresh() {
      link.current = {};
      open.replaceOptions({});
      loadSample({}, 'sample');
    },
    openLatest: (project: string) => perform('Opening the project', (steps) => openLatest(steps, project)),
    openVersion: (history: store.History, number: number) =>
      perform('Opening the project', (steps) => openVersion(steps, history, number)),
    /** Opens the tab's own project as the store has it, in the view that the address names. Gives the reason if it cannot. */
    restore: (history: store.History, number?: number) =>
      perform('Opening the project', (steps) => openVersion(steps, history, number, options)),
    /** Opens the kept project that a link names. Gives the reason if it cannot. */
    followLink: (history: store.History, written: Link) =>
      perform('Opening the project', async (steps) => {
        const { opening, settings, notice, latest } = await linkOpening(steps, history, written, options);
        adopt(opening, settings);
        if (notice) setDecision({ notice, name: history.latest.title, earlier: latest });
      }),
    cancel,
    showError: task.setError,
    dismissError: () => task.setError(undefined),
  };
}

const fileNames = ({ drops }: Request) => drops.flat().map(({ name }) => name);

/** What cannot be read, such as a folder, is no project, and is left for the reader to explain. */
async function projectAmong(files: File[]): Promise<File | undefined> {
  for (const file of files) {
    const start = await file
      .slice(0, 100)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0));
    if (isProjectFile(file.name, new Uint8Array(start))) return file;
  }
  return undefined;
}
