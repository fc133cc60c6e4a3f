import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { MapPainter, Scene, Viewport } from './wasm.ts';

export const HOME: Viewport = { zoom: 1, x: 0, y: 0 };

interface LinkState {
  view: Viewport;
  /** The node under the pointer, in whichever map that is. */
  hovered: number | undefined;
}

/** The pan, zoom, hover and colours that several maps share. */
export class MapLink {
  state: LinkState = { view: HOME, hovered: undefined };
  /** The colours in which each scene was shown, so that its download matches the screen. */
  readonly colours = new WeakMap<Scene, Uint8Array>();
  /** Each map's colours, starting with the map whose scene has stood longest. */
  private readonly shown = new Map<object, Uint8Array>();
  private readonly listeners = new Set<() => void>();
  private readonly turns = new Map<object, () => void>();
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

  /**
   * The colours that a map's next scene should follow: those of the steadiest other map, or else its own.
   * So like designs look alike from map to map, as well as from frame to frame.
   */
  coloursFor(map: object): Uint8Array | undefined {
    return [...this.shown].find(([other]) => other !== map)?.[1] ?? this.shown.get(map);
  }

  show(map: object, scene: Scene, colours: Uint8Array): void {
    this.forget(map);
    this.shown.set(map, colours);
    this.colours.set(scene, colours);
  }

  forget(map: object): void {
    this.shown.delete(map);
  }

  /** Runs one map's task in each frame. A map that asks again keeps its place, with the newer task. */
  inTurn(map: object, task: () => void): void {
    if (this.turns.size === 0) requestAnimationFrame(() => this.takeTurn());
    this.turns.set(map, task);
  }

  private takeTurn(): void {
    const [next] = this.turns;
    if (!next) return;
    const [map, task] = next;
    this.turns.delete(map);
    if (this.turns.size > 0) requestAnimationFrame(() => this.takeTurn());
    task();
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
