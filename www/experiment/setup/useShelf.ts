import { useMemo, useRef, useState } from 'preact/hooks';
import type { ViewProps } from '../../shell/view.ts';
import {
  type NetworkLabel,
  type NetworkOrigin,
  networkLabel,
  packSample,
  type Sample,
  samples,
} from '../../wasm/hubwright.js';

/** Networks loaded earlier are forgotten, the oldest first, once they hold more than this. */
const MOST_BYTES_KEPT = 64 * 2 ** 20;

export interface ShelfEntry {
  /** That of the load, and absent for a sample that was never loaded. */
  id?: number;
  kind: 'loaded' | 'loaded earlier' | 'sample';
  label: NetworkLabel;
  origin: NetworkOrigin;
  bytes(): Uint8Array;
}

export type Shelf = ReturnType<typeof useShelf>;

/** The networks that a batch can run on, and those that the user has ticked. */
export function useShelf({ loaded, loading, options }: ViewProps) {
  const seen = useRef<ShelfEntry[]>([]);
  // What the user has said of a network by name. Where they have said nothing, only the loaded one is ticked.
  const [ticks, setTicks] = useState<ReadonlyMap<string, boolean>>(new Map());

  const entries = useMemo(() => {
    const known = seen.current.find(({ id }) => id === loaded.id)?.origin;
    const { bytes, receipt, sample } = loaded;
    const origin: NetworkOrigin = {
      sample: sample as Sample | undefined,
      files: [...new Set(receipt.tables.map(({ file }) => file))],
      loadedWith: known?.loadedWith ?? options,
      // While another network is on its way, the address may already speak of that one.
      options: known && loading ? known.options : options,
    };
    const present: ShelfEntry = {
      id: loaded.id,
      kind: 'loaded',
      label: networkLabel(origin),
      origin,
      bytes: () => bytes,
    };
    seen.current = [present, ...earlier(seen.current, present)];
    return [...seen.current, ...sampleEntries().filter((entry) => !seen.current.some(isNamed(entry)))];
  }, [loaded, loading, options]);

  const isTicked = ({ kind, label }: ShelfEntry) => ticks.get(label.name) ?? kind === 'loaded';
  return {
    entries,
    chosen: entries.filter(isTicked),
    toggle: (entry: ShelfEntry) => setTicks(new Map(ticks).set(entry.label.name, !isTicked(entry))),
  };
}

const isNamed = (entry: ShelfEntry) => (other: ShelfEntry) => other.label.name === entry.label.name;

function earlier(seen: ShelfEntry[], present: ShelfEntry): ShelfEntry[] {
  let room = MOST_BYTES_KEPT;
  const fits = (entry: ShelfEntry) => {
    room -= entry.bytes().length;
    return room >= 0;
  };
  const others = seen.filter((entry) => !isNamed(present)(entry));
  return others.filter(fits).map((entry) => ({ ...entry, kind: 'loaded earlier' }));
}

function sampleEntries(): ShelfEntry[] {
  return samples().map(({ name }) => {
    const origin = { sample: name as Sample, files: [], loadedWith: {}, options: {} };
    return { kind: 'sample', label: networkLabel(origin), origin, bytes: () => packSample({ sample: name }).bytes };
  });
}
