import { useEffect, useRef, useState } from 'preact/hooks';

/** A menu that closes on Escape, or when the pointer or the focus goes outside the element that takes `menu`. */
export function useMenu() {
  const [open, setOpen] = useState(false);
  const menu = useRef<HTMLDivElement>(null);
  const close = () => {
    setOpen(false);
    menu.current?.querySelector('button')?.focus();
  };

  useEffect(() => {
    if (!open) return;
    const listening = new AbortController();
    const leave = (event: Event) => menu.current?.contains(event.target as Node) || setOpen(false);
    document.addEventListener('pointerdown', leave, listening);
    document.addEventListener('focusin', leave, listening);
    document.addEventListener('keydown', (event) => event.key === 'Escape' && close(), listening);
    return () => listening.abort();
  }, [open]);

  return { menu, open, close, toggle: () => setOpen(!open) };
}
