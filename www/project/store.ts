import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { Options } from '../shell/options.ts';
import type { ProjectSource } from './open.job.ts';

/** What changes with the work. Records of format version 1 lack the optional fields. */
export interface Draft {
  /** Shared by the versions of one project. Each correction of the data makes a new record. */
  project?: string;
  title: string;
  detail: string;
  /** The names of its tables' files. */
  files?: string;
  /** The keys of the attachments in its file. */
  contents?: string;
  /** Only work that is not handmade ever makes way for newer. */
  handmade: boolean;
  /** The project file's `project.json`, as it is now. */
  manifest: string;
}

export interface Kept extends Draft {
  id: string;
  /** Counts the writes, so that a tab can tell when another has written. */
  revision: number;
  savedAt: number;
}

interface Schema extends DBSchema {
  projects: { key: string; value: Kept };
  /** Each record's project file. It is written again only when the work needs other attachments. */
  files: { key: string; value: Uint8Array };
}

let connection: Promise<IDBPDatabase<Schema>> | undefined;

async function database() {
  const forget = () => {
    connection = undefined;
  };
  connection ??= openDB<Schema>('hubwright', 1, {
    upgrade(created) {
      created.createObjectStore('projects', { keyPath: 'id' });
      created.createObjectStore('files');
    },
    blocking(_current, _next, event) {
      (event.target as IDBDatabase).close();
      forget();
    },
    terminated: forget,
  });
  connection.catch(forget);
  return connection;
}

/** The latest first. */
export async function list(): Promise<Kept[]> {
  const all = await (await database()).getAll('projects');
  return all.sort((a, b) => b.savedAt - a.savedAt);
}

export const projectOf = (kept: Kept) => kept.project ?? kept.id;

/** The first record of each project. */
export const latestOf = (all: Kept[]) =>
  all.filter((kept) => all.find((it) => projectOf(it) === projectOf(kept)) === kept);

export const latestVersions = async () => latestOf(await list());

/** Empty for a damaged record, which is reported when it is opened. */
function manifestOf({ manifest }: Kept): { source?: { sample?: string }; options?: { solver?: Options } } {
  try {
    return JSON.parse(manifest);
  } catch {
    return {};
  }
}

export const isSample = (kept: Kept) => Boolean(manifestOf(kept).source?.sample);

export const solverOptions = (kept: Kept) => manifestOf(kept).options?.solver ?? {};

export async function fileOf(id: string): Promise<Blob> {
  return new Blob([(await (await database()).get('files', id)) as BlobPart]);
}

export async function read(id: string): Promise<{ kept: Kept; source: ProjectSource }> {
  const reading = (await database()).transaction(['projects', 'files']);
  const [kept, file] = await Promise.all([
    reading.objectStore('projects').get(id),
    reading.objectStore('files').get(id),
  ]);
  if (!kept) throw new Error('This work is no longer kept in the browser. Open its project file, or its tables.');
  const name = `The work kept in this browser as "${kept.title}"`;
  return { kept, source: { name, file: new Blob([file as BlobPart]), manifest: String(kept.manifest) } };
}

export async function create(id: string, draft: Draft, file: Uint8Array): Promise<Kept> {
  const kept = { ...draft, id, revision: 1, savedAt: Date.now() };
  await write(async (both) => {
    await both.objectStore('files').add(file, id);
    await both.objectStore('projects').add(kept);
  });
  return kept;
}

/** Gives nothing, and writes nothing, if another tab has changed or removed the project since `known`. */
export function revise(known: Kept, draft: Draft, file?: Uint8Array): Promise<Kept | undefined> {
  return write(async (both) => {
    const projects = both.objectStore('projects');
    if ((await projects.get(known.id))?.revision !== known.revision) return undefined;
    const kept = { ...draft, id: known.id, revision: known.revision + 1, savedAt: Date.now() };
    if (file) await both.objectStore('files').put(file, known.id);
    await projects.put(kept);
    return kept;
  });
}

export function remove(id: string): Promise<unknown> {
  return write((both) => Promise.all([both.objectStore('files').delete(id), both.objectStore('projects').delete(id)]));
}

const begin = async () => (await database()).transaction(['projects', 'files'], 'readwrite');

/** All of the change is stored, or none of it. A full store says so only when the transaction ends. */
async function write<T>(change: (both: Awaited<ReturnType<typeof begin>>) => Promise<T>): Promise<T> {
  const both = await begin();
  const [result] = await Promise.all([change(both), both.done]);
  return result;
}

/** Completes "Your work is not being kept: …". */
export function whyNotKept(error: unknown): string {
  if (!(error instanceof DOMException) && globalThis.indexedDB)
    return error instanceof Error ? error.message : `${error}`;
  switch ((error as DOMException).name) {
    case 'QuotaExceededError':
      return "the browser's storage is full. Remove older work in the Project menu.";
    case 'VersionError':
      return "the browser's storage belongs to a later version of Hubwright. Reload the page.";
    default:
      return "the browser's storage is unavailable, as it can be in a private window.";
  }
}
