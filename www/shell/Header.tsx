import type { ComponentChildren } from 'preact';
import logo from './logo.svg?inline';
import { ThemeSwitch } from './ThemeSwitch.tsx';
import type { View } from './view.ts';
import { VIEWS } from './views.ts';

interface Props {
  view: View;
  onView(view: View): void;
  children: ComponentChildren;
}

export function Header({ view, onView, children }: Props) {
  return (
    <header class="header">
      <div class="page header__row">
        <span class="header__brand">
          <img src={logo} alt="" width={26} height={26} />
          <span>Hubwright</span>
        </span>
        <nav aria-label="Views">
          {VIEWS.map((each) => (
            <button
              key={each.name}
              type="button"
              aria-current={each === view ? 'page' : undefined}
              onClick={() => onView(each)}
            >
              {each.label}
            </button>
          ))}
        </nav>
        {children}
        <ThemeSwitch />
      </div>
    </header>
  );
}
