import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Stage } from './wasm.ts';

const GAP = 14;
const MARGIN = 4;

interface Props {
  x: number;
  y: number;
  stage: Stage;
  /** Whether screen readers say its changes. */
  spoken?: boolean;
  children: ComponentChildren;
}

/** A card beside a point, kept inside the stage and off the point. */
export function Tooltip({ x, y, stage, spoken, children }: Props) {
  const card = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!card.current) return;
    const { offsetWidth: width, offsetHeight: height, style } = card.current;
    const beside = (at: number, size: number, room: number) => (at < room / 2 ? at + GAP : at - GAP - size);
    const within = (start: number, size: number, room: number) =>
      Math.round(Math.max(MARGIN, Math.min(start, room - size - MARGIN)));
    const left = within(beside(x, width, stage.width), width, stage.width);
    const top = within(beside(y, height, stage.height), height, stage.height);
    style.translate = `${left}px ${top}px`;
  });
  return (
    <div ref={card} class="plot-tooltip" role={spoken ? 'status' : undefined}>
      {children}
    </div>
  );
}
