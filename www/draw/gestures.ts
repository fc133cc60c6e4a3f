import { useRef } from 'preact/hooks';

export interface Pixel {
  x: number;
  y: number;
}

/** What the pointer, the wheel and the keys can ask of a map. */
export interface MapActions {
  /** Magnifies by `factor`, and drags what lay at `from` to `to`. */
  move(from: Pixel, to: Pixel, factor: number): void;
  hover(at: Pixel | undefined): void;
  tap(at: Pixel, reach: number): void;
  reset(): void;
  /** The wheel turned without the key that makes it zoom. */
  wheelPassed(): void;
}

export const ZOOM_STEP = 1.6;
export const MOUSE_REACH = 8;
const FINGER_REACH = 18;
/** A press that travels farther than this is a drag. */
const TAP_SLACK = 5;
const KEY_STEP = 48;
const ARROWS: Record<string, Pixel> = {
  ArrowLeft: { x: KEY_STEP, y: 0 },
  ArrowRight: { x: -KEY_STEP, y: 0 },
  ArrowUp: { x: 0, y: KEY_STEP },
  ArrowDown: { x: 0, y: -KEY_STEP },
};

const distance = (a: Pixel, b: Pixel) => Math.hypot(a.x - b.x, a.y - b.y);
const middle = (a: Pixel, b: Pixel) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
const target = (event: Event) => event.currentTarget as HTMLElement;

export function pixelOf(event: MouseEvent): Pixel {
  const bounds = target(event).getBoundingClientRect();
  return { x: event.clientX - bounds.left, y: event.clientY - bounds.top };
}

/**
 * Event handlers for a map. Scrolling the page comes first: one finger pans only once the map is zoomed in, and the
 * wheel zooms only once the map has the focus, or with Ctrl or ⌘, which is also how a touchpad reports a pinch.
 */
export function useGestures(actions: MapActions, zoomedIn: boolean) {
  const pressed = useRef(new Map<number, Pixel>()).current;
  const travel = useRef(0);

  function drag(event: PointerEvent, from: Pixel, to: Pixel) {
    pressed.set(event.pointerId, to);
    travel.current += distance(from, to);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      actions.move(middle(from, other), middle(to, other), (distance(to, other) + 1) / (distance(from, other) + 1));
    } else if (travel.current > TAP_SLACK && (event.pointerType !== 'touch' || zoomedIn)) {
      actions.move(from, to, 1);
    }
  }

  return {
    onPointerDown(event: PointerEvent) {
      if (event.button !== 0) return;
      target(event).setPointerCapture(event.pointerId);
      pressed.set(event.pointerId, pixelOf(event));
      travel.current = pressed.size > 1 ? Number.POSITIVE_INFINITY : 0;
    },
    onPointerMove(event: PointerEvent) {
      const from = pressed.get(event.pointerId);
      if (from) drag(event, from, pixelOf(event));
      else actions.hover(pixelOf(event));
    },
    onPointerUp(event: PointerEvent) {
      if (pressed.delete(event.pointerId) && travel.current <= TAP_SLACK) {
        actions.tap(pixelOf(event), event.pointerType === 'touch' ? FINGER_REACH : MOUSE_REACH);
      }
    },
    onPointerCancel(event: PointerEvent) {
      pressed.delete(event.pointerId);
    },
    onPointerLeave(event: PointerEvent) {
      if (event.pointerType !== 'touch') actions.hover(undefined);
    },
    onBlur() {
      actions.hover(undefined);
    },
    onTouchMove(event: TouchEvent) {
      // Keeps the browser from taking two fingers for a scroll.
      if (event.targetTouches.length > 1 && event.cancelable) event.preventDefault();
    },
    onDblClick(event: MouseEvent) {
      actions.move(pixelOf(event), pixelOf(event), event.shiftKey ? 1 / ZOOM_STEP : ZOOM_STEP);
    },
    onWheel(event: WheelEvent) {
      if (!event.ctrlKey && !event.metaKey && document.activeElement !== target(event)) return actions.wheelPassed();
      event.preventDefault();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 16;
      actions.move(pixelOf(event), pixelOf(event), Math.exp(-Math.max(-30, Math.min(30, pixels)) / 100));
    },
    onKeyDown(event: KeyboardEvent) {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && pressKey(event, actions)) event.preventDefault();
    },
  };
}

/** Whether the key meant something to the map. */
function pressKey(event: KeyboardEvent, actions: MapActions): boolean {
  const centre = { x: target(event).clientWidth / 2, y: target(event).clientHeight / 2 };
  const arrow = ARROWS[event.key];
  if (arrow) actions.move(centre, { x: centre.x + arrow.x, y: centre.y + arrow.y }, 1);
  else if (event.key === '+' || event.key === '=') actions.move(centre, centre, ZOOM_STEP);
  else if (event.key === '-') actions.move(centre, centre, 1 / ZOOM_STEP);
  else if (event.key === '0' || event.key === 'Home') actions.reset();
  else if (event.key === 'Enter') actions.tap(centre, Number.POSITIVE_INFINITY);
  else if (event.key === 'Escape') target(event).blur();
  else return false;
  return true;
}
