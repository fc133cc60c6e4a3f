const CONTROLS = 'button:enabled, summary';

/**
 * When the control that has the focus is removed or disabled, browsers send the keyboard back to the top of the page.
 * This hands the focus to a control beside it instead.
 */
export function keepFocus(root: HTMLElement) {
  /** The control that has the focus, and then all that hold it. */
  let path: HTMLElement[] = [];

  root.addEventListener('focusin', (event) => {
    path = event.composedPath().filter((target) => target instanceof HTMLElement);
  });
  // Pressing somewhere else gives the focus up on purpose.
  document.addEventListener('pointerdown', (event) => {
    if (path[0] && !event.composedPath().includes(path[0])) path = [];
  });

  const isLost = () => path[0] !== undefined && (!path[0].isConnected || path[0].matches(':disabled'));
  const handOn = () => {
    if (!isLost()) return;
    const [lost, ...holders] = path;
    path = [];
    if (document.activeElement !== document.body && document.activeElement !== lost) return;
    const controls = holders.flatMap((holder) =>
      holder.isConnected ? [...holder.querySelectorAll<HTMLElement>(CONTROLS)] : [],
    );
    controls.find((control) => control.getClientRects().length > 0)?.focus({ preventScroll: true });
  };
  // The timer lets a view that knows a better place go first.
  const observer = new MutationObserver(() => isLost() && setTimeout(handOn));
  observer.observe(root, { subtree: true, childList: true, attributeFilter: ['disabled'] });
}
