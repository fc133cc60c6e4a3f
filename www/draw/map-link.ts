import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { MapPainter, Scene, Viewport } from './wasm.ts';

export const HOME: Viewport = { zoom: 1, x: 0, y: 0 };

interface LinkState {
  view: Viewport;
  /** The node under the pointer, in whichever map that is. */
  hovered: number | undefined;
}

/** The pan, zoom and hover that several maps share. */
export class MapLink {
  state: LinkState = { view: HOME, hovered: undefined };
  /** The colours in which each scene was shown, so that its download matches the screen. */
  readonly colours = new WeakMap<Scene, Uint8Array>();
  private readonly listeners = new Set<() => void>();
  private frame: number | undefined;

  /** Maps hear of changes once a frame, however fast the pointer reports. */
  update(change: Partial<LinkState>): void {
    const next = { ...this.state, ...change };
    if (next.view === this.state.view && next.hovered === this.state.hovered) return;
    this.state = next;
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      for (const listener of this.listeners) listener();
    });
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}

/** A link that lasts as long as the network does. Its changes redraw the maps, not the caller. */
export function useMapLink(painter: MapPainter | undefined): MapLink {
  return useMemo(() => new MapLink(), [painter]);
}

export function useLinkState(link: MapLink): LinkState {
  const [, setSeen] = useState(link.state);
  useLayoutEffect(() => link.subscribe(() => setSeen(link.state)), [link]);
  return link.state;
}
