import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../jobs/errors.ts';
import type { Loaded } from '../load/loaded.ts';
import type { Options } from '../shell/options.ts';
import { plural } from '../ui/format.ts';
import type { Work } from '../wasm/hubwright.js';
import { Keeper, type Keeping } from './keeper.ts';
import { isHandmade, stateOf } from './state.ts';
import type { Draft, Kept } from './store.ts';

interface Session {
  loaded?: Loaded;
  options: Options;
  work: Work;
  /** The record that the loaded network came from. */
  kept?: Kept;
  makeFile(): Promise<Uint8Array>;
}

/** Saves each change to the browser's store. A sample with no work on it needs only its address. */
export function useKeeping({ loaded, options, work, kept, makeFile }: Session): Keeping {
  const [keeping, setKeeping] = useState<Keeping>({ state: 'idle' });
  const keeper = useRef<Keeper>();
  const worthKeeping = useRef<Loaded>();

  useLayoutEffect(() => {
    if (!loaded) return;
    const own = new Keeper(makeFile, setKeeping, kept);
    keeper.current = own;
    setKeeping({ state: 'idle' });
    return () => own.close();
  }, [loaded]);

  useLayoutEffect(() => {
    if (!loaded) return;
    if (!loaded.sample || work.current || isHandmade(work) || kept) worthKeeping.current = loaded;
    if (worthKeeping.current !== loaded) return;
    try {
      keeper.current?.save(draftOf(loaded, options, work));
    } catch (error) {
      setKeeping({ state: 'failed', reason: messageOf(error) });
    }
  }, [loaded, options, work]);

  const isAtRisk = isHandmade(work) && (keeping.state === 'saving' || keeping.state === 'failed');
  useEffect(() => {
    if (!isAtRisk) return;
    const askFirst = (event: Event) => event.preventDefault();
    addEventListener('beforeunload', askFirst);
    return () => removeEventListener('beforeunload', askFirst);
  }, [isAtRisk]);

  return keeping;
}

function draftOf(loaded: Loaded, options: Options, work: Work): Draft {
  const detail = [
    plural(loaded.receipt.nodes, 'node'),
    work.current && plural(work.current.hubs.length, 'hub'),
    work.scenarios.length > 0 && plural(work.scenarios.length, 'scenario'),
  ];
  return {
    title: (!loaded.sample && loaded.description) || loaded.title,
    detail: detail.filter(Boolean).join(' · '),
    handmade: isHandmade(work),
    manifest: loaded.network.projectManifest(stateOf(loaded, options, work)),
  };
}
