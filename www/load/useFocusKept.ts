import { useLayoutEffect, useRef } from 'preact/hooks';

/**
 * A correction can move its own control between the receipt and the files that wait. This hands the focus to the
 * control of the same name in the new place. It returns the listener for changes.
 */
export function useFocusKept() {
  const changed = useRef<HTMLElement>();

  useLayoutEffect(() => {
    const control = changed.current;
    if (!control || control.isConnected) return;
    const twin = document.getElementsByName(control.getAttribute('name') ?? '')[0];
    if (document.activeElement === document.body) twin?.focus({ preventScroll: true });
    changed.current = undefined;
  });

  return ({ target }: Event) => {
    changed.current = target instanceof HTMLElement ? target : undefined;
  };
}
