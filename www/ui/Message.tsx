import { CircleAlert, Info, TriangleAlert, X } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { namingControls } from '../wasm/hubwright.js';
import { Button } from './Button.tsx';

const ICONS = { error: CircleAlert, warning: TriangleAlert, note: Info };

interface Props {
  kind: keyof typeof ICONS;
  children: ComponentChildren;
  onDismiss?(): void;
  testId?: string;
}

export function Message({ kind, children, onDismiss, testId }: Props) {
  const Icon = ICONS[kind];
  return (
    <div class={`message message--${kind}`} role={kind === 'error' ? 'alert' : 'status'} data-testid={testId}>
      <Icon size={18} aria-hidden="true" />
      <div class="message__text">{typeof children === 'string' ? namingControls(children) : children}</div>
      {onDismiss && <Button look="quiet" icon={X} label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}
