import type { Attachment, ProjectState } from '../wasm/hubwright.js';

/** A project's large parts, by key. As blobs they pass to a worker without being copied. */
export type Attachments = Map<string, Blob>;

/** A project as a job takes it. The network comes with the worker's setup. */
export interface Portable {
  state: ProjectState;
  attachments: Attachments;
}

export function attach(attachments: Attachments, added: Attachment[]) {
  for (const { key, bytes } of added) attachments.set(key, new Blob([bytes as BlobPart]));
}

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Only in a worker. */
export const bytesOf = (blob: Blob) => new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));

/** Lets Rust fetch each attachment when it needs it. Only in a worker. */
export const sourceOf = (attachments: Attachments) => (key: string) => {
  const blob = attachments.get(key);
  return blob && bytesOf(blob);
};
