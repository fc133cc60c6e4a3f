import type { Corrections } from '../wasm/hubwright.js';

/** The user's files. They are read afresh after each change, so that the reader needs no state. */
export interface FileSet {
  /** Oldest first. A table in a later drop replaces the one of its role. */
  drops: File[][];
  corrections: Corrections;
}

export const NO_FILES: FileSet = { drops: [], corrections: [] };

export const fileNames = (files: File[]) => files.map((file) => file.name);

/** The set without the named files and their corrections. */
export function without({ drops, corrections }: FileSet, names: string[]): FileSet {
  return {
    drops: drops.map((drop) => drop.filter((file) => !names.includes(file.name))).filter((drop) => drop.length > 0),
    corrections: corrections.filter(({ file }) => !names.includes(file ?? '')),
  };
}

/** The set with one more drop. A file takes the place of an earlier one of the same name. */
export function withDrop(set: FileSet, drop: File[]): FileSet {
  const { drops, corrections } = without(set, fileNames(drop));
  return { drops: [...drops, drop], corrections };
}

export const earlierNames = (set: FileSet) => fileNames(set.drops.slice(0, -1).flat());

export const lastDropOnly = (set: FileSet) => without(set, earlierNames(set));
