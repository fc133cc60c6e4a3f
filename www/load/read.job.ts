import { messageOf } from '../jobs/errors.ts';
import type { Job } from '../jobs/job.ts';
import type { Options } from '../shell/options.ts';
import { checkFileSize, type FilesRead, Sources } from '../wasm/hubwright.js';
import { earlierNames, type FileSet, lastDropOnly } from './file-set.ts';

interface Input {
  files: FileSet;
  options: Options;
  /** Whether the last drop has only just come, and so may be meant as another network. */
  justDropped: boolean;
}

/** With the files that were read, which are fewer than those given if the last drop is a network of its own. */
export type ReadResult = FilesRead & { files: FileSet };

/** Reads files into a network. Its progress runs from 0 to 1. */
const job: Job<Input, ReadResult, number> = {
  name: 'read',
  async run({ files, options, justDropped }, { report }) {
    const joined = await read(files, options, report);
    if (!justDropped || !joined.mayStandAlone) return joined;
    const alone = await read(lastDropOnly(files), options, report);
    const earlier = earlierNames(files).join(', ');
    alone.packed?.receipt.warnings.unshift(`The new files do not fit ${earlier}, and were read on their own.`);
    return alone.packed ? alone : joined;
  },
};

async function read(files: FileSet, options: Options, report: (share: number) => void): Promise<ReadResult> {
  const sources = new Sources();
  for (const [number, drop] of files.drops.entries()) {
    for (const file of drop) {
      try {
        checkFileSize(file.name, file.size);
        sources.add(number, file.name, await bytesOf(file));
      } catch (error) {
        sources.free();
        const refusal = { lacks: undefined, faults: [messageOf(error)], tables: [] };
        return { files, packed: undefined, refusal, spent: [file.name], mayStandAlone: false };
      }
    }
  }
  return { files, ...sources.read(options, files.corrections, report) };
}

async function bytesOf(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new Error(
      `${file.name} could not be opened. If it has been changed or moved, open it again. ` +
        'If it is a folder, choose the files inside it.',
    );
  }
}

export default job;
