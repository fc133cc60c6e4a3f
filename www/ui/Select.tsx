import type { SelectHTMLAttributes } from 'preact';
import { useRef, useState } from 'preact/hooks';

interface Props extends Omit<SelectHTMLAttributes<HTMLSelectElement>, 'value' | 'onChange'> {
  value: string;
  onChoose(value: string): void;
}

/**
 * A menu whose choice has consequences. A closed menu reports every value that the keys pass, so those are only shown
 * until Enter is pressed or the focus leaves. Escape takes them back.
 */
export function Select({ value, onChoose, ...attributes }: Props) {
  const [passing, setPassing] = useState<string>();
  const isStepping = useRef(false);

  const choose = (chosen: string | undefined) => {
    setPassing(undefined);
    if (chosen !== undefined && chosen !== value) onChoose(chosen);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === 'Escape') return setPassing(undefined);
    if (event.key === 'Enter' && passing !== undefined) {
      event.preventDefault();
      return choose(passing);
    }
    // The change that a key makes comes at once. One from the opened list comes later.
    isStepping.current = !['Enter', ' '].includes(event.key);
    setTimeout(() => {
      isStepping.current = false;
    });
  };

  return (
    <select
      {...attributes}
      value={passing ?? value}
      onKeyDown={onKeyDown}
      onChange={({ currentTarget }) => (isStepping.current ? setPassing : choose)(currentTarget.value)}
      onBlur={() => choose(passing)}
    />
  );
}
