import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { MapLink } from './map-link.ts';
import type { MapPainter, MapSheet, Scene } from './wasm.ts';

/** Linked maps of more nodes than this take turns at showing new scenes, one map a frame. */
const MOST_NODES_AT_ONCE = 1000;

/** The scene, ready to draw, in colours that carry on from the scenes before and beside it. */
export function useSheet(painter: MapPainter, latest: Scene | undefined, link: MapLink): MapSheet {
  const scene = useInTurn(latest, link);
  const held = useRef<MapSheet>();
  useEffect(() => () => held.current?.free(), []);
  useEffect(() => () => link.forget(held), [link]);
  return useMemo(() => {
    const sheet = painter.sheet(scene, link.coloursFor(held));
    held.current?.free();
    held.current = sheet;
    if (scene) link.show(held, scene, sheet.colours());
    else link.forget(held);
    return sheet;
  }, [painter, scene, link]);
}

function useInTurn(latest: Scene | undefined, link: MapLink): Scene | undefined {
  const [granted, grant] = useState<{ link: MapLink; scene: Scene | undefined }>();
  const waits = (latest?.design?.hub_of.length ?? 0) > MOST_NODES_AT_ONCE;
  useLayoutEffect(() => {
    link.inTurn(grant, () => grant(waits ? { link, scene: latest } : undefined));
  }, [latest, link, waits]);
  if (!waits) return latest;
  return granted?.link === link ? granted.scene : undefined;
}
