import { useEffect, useId, useState } from 'preact/hooks';
import type { SetOptions } from '../shell/options.ts';
import type { Control } from '../wasm/hubwright.js';

interface FormProps {
  /** From Rust, which knows each option's range, help and default, and what is wrong with its value. */
  controls: Control[];
  setOptions: SetOptions;
}

/** A field for each option, with the rarely needed ones folded away unless they are set. */
export function OptionForm({ controls, setOptions }: FormProps) {
  const advanced = controls.filter((control) => control.advanced);
  const [open, setOpen] = useState(advanced.some((control) => control.value));
  const field = (control: Control) => <OptionField key={control.name} control={control} setOptions={setOptions} />;
  return (
    <div class="stack">
      {controls.filter((control) => !control.advanced).map(field)}
      {advanced.length > 0 && (
        <details class="fold" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
          <summary>{advanced.length} more</summary>
          <div class="stack">{advanced.map(field)}</div>
        </details>
      )}
    </div>
  );
}

export function OptionField({ control, setOptions }: { control: Control; setOptions: SetOptions }) {
  const { name, label, help, range, choices, value, fallback, fault } = control;
  const id = useId();
  // The page redraws while a race runs, which must not wipe out what is being typed.
  const [draft, setDraft] = useState(value);
  useEffect(() => setDraft(value), [value]);

  const attributes = {
    id,
    name,
    class: 'input',
    'aria-describedby': `${id}-help`,
    'aria-invalid': Boolean(fault),
    onChange: (event: { currentTarget: { value: string } }) => setOptions({ [name]: event.currentTarget.value.trim() }),
  };

  return (
    <div class={value ? 'field field--set' : 'field'}>
      <label for={id}>{label}</label>
      {choices.length > 0 ? (
        <select {...attributes} value={value}>
          <option value="">{fallback || 'automatic'}</option>
          <hr />
          {[...new Set([...choices, value])].filter(Boolean).map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        <input
          {...attributes}
          value={draft}
          placeholder={fallback || 'not set'}
          autocomplete="off"
          spellcheck={false}
          onInput={(event) => setDraft(event.currentTarget.value)}
        />
      )}
      <p id={`${id}-help`} class={fault ? 'field__help field__help--invalid' : 'field__help'}>
        {fault ?? `${help} ${range}`}
      </p>
    </div>
  );
}
