import type { Job } from '../jobs/job.ts';
import type { Options } from '../shell/options.ts';
import { checkFileSize, type Packed, Sources } from '../wasm/hubwright.js';

/** Reads files into a network. Its progress runs from 0 to 1. */
const job: Job<{ files: File[]; options: Options }, Packed, number> = {
  name: 'read',
  async run({ files, options }, { report }) {
    const sources = new Sources();
    for (const file of files) checkFileSize(file.name, file.size);
    for (const file of files) sources.add(file.name, await bytesOf(file));
    return sources.read(options, report);
  },
};

async function bytesOf(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new Error(`${file.name} could not be opened. If it is a folder, choose the files inside it.`);
  }
}

export default job;
