import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Scheme, Stage } from './wasm.ts';

function currentScheme(): Scheme {
  return document.documentElement.dataset.theme === 'dark' ? 'dark' : 'light';
}

export function useScheme(): Scheme {
  const [scheme, setScheme] = useState(currentScheme);
  useLayoutEffect(() => {
    const observer = new MutationObserver(() => setScheme(currentScheme()));
    observer.observe(document.documentElement, { attributeFilter: ['data-theme'] });
    return () => observer.disconnect();
  }, []);
  return scheme;
}

/** Device pixels to a CSS pixel, which changes with the browser's zoom and from screen to screen. */
function useDensity(): number {
  const [density, setDensity] = useState(devicePixelRatio);
  useLayoutEffect(() => {
    const query = matchMedia(`(resolution: ${density}dppx)`);
    const update = () => setDensity(devicePixelRatio);
    query.addEventListener('change', update);
    return () => query.removeEventListener('change', update);
  }, [density]);
  return density;
}

/** All that a painter must know about the element that it fills; undefined while that has no size. */
export function useStage(element: RefObject<HTMLElement>): Stage | undefined {
  const [width, setWidth] = useState(0);
  const [height, setHeight] = useState(0);
  const scheme = useScheme();
  const density = useDensity();

  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    const measure = () => {
      setWidth(target.clientWidth);
      setHeight(target.clientHeight);
    };
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, [element]);

  return useMemo(
    () => (width > 0 && height > 0 ? { width, height, density, scheme } : undefined),
    [width, height, density, scheme],
  );
}
