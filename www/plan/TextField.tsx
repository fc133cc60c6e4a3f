import { useEffect, useState } from 'preact/hooks';

interface Props {
  label: string;
  value: string;
  placeholder?: string | undefined;
  invalid?: boolean;
  /** On Enter, or on leaving the field. */
  onChange(text: string): void;
}

/** A labelled field that keeps what is being typed while the page redraws around it. */
export function TextField({ label, value, placeholder, invalid, onChange }: Props) {
  const [draft, setDraft] = useState(value);
  useEffect(() => setDraft(value), [value]);
  return (
    <label class="plan__field">
      <span>{label}</span>
      <input
        class="input"
        value={draft}
        placeholder={placeholder}
        aria-invalid={invalid}
        autocomplete="off"
        spellcheck={false}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onChange={(event) => onChange(event.currentTarget.value.trim())}
      />
    </label>
  );
}
