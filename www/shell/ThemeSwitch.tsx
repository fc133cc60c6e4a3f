import { Moon, Sun } from 'lucide-preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { Button } from '../ui/Button.tsx';

const STORAGE_KEY = 'hubwright.theme';
const SYSTEM_IS_DARK = '(prefers-color-scheme: dark)';

type Theme = 'light' | 'dark';

const systemTheme = (): Theme => (matchMedia(SYSTEM_IS_DARK).matches ? 'dark' : 'light');

function storedTheme(): Theme | undefined {
  try {
    const stored = localStorage.getItem(STORAGE_KEY);
    return stored === 'light' || stored === 'dark' ? stored : undefined;
  } catch {
    return undefined;
  }
}

function storeTheme(theme: Theme | undefined) {
  try {
    if (theme) localStorage.setItem(STORAGE_KEY, theme);
    else localStorage.removeItem(STORAGE_KEY);
  } catch {
    // Where storage is barred, the choice lasts until the page is closed.
  }
}

export function applyOpeningTheme() {
  document.documentElement.dataset.theme = storedTheme() ?? systemTheme();
}

/** The page follows the system until the user picks the other theme, and again once they pick the system's. */
export function ThemeSwitch() {
  const [system, setSystem] = useState(systemTheme);
  const [chosen, setChosen] = useState(storedTheme);
  const theme = chosen ?? system;
  const other = theme === 'dark' ? 'light' : 'dark';

  useEffect(() => {
    const query = matchMedia(SYSTEM_IS_DARK);
    const follow = () => setSystem(systemTheme());
    query.addEventListener('change', follow);
    return () => query.removeEventListener('change', follow);
  }, []);

  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);

  const switchTheme = () => {
    const choice = other === system ? undefined : other;
    setChosen(choice);
    storeTheme(choice);
  };

  return (
    <Button
      look="quiet"
      icon={other === 'dark' ? Moon : Sun}
      label={`Switch to the ${other} theme`}
      onClick={switchTheme}
    />
  );
}
