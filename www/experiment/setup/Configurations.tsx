import { Check, Plus, SlidersHorizontal, X } from 'lucide-preact';
import { useState } from 'preact/hooks';
import type { Options, SetOptions } from '../../shell/options.ts';
import { Button } from '../../ui/Button.tsx';
import { OptionForm } from '../../ui/OptionForm.tsx';
import { configurationCard, presetOffers } from '../../wasm/hubwright.js';
import { SeriesName } from '../SeriesName.tsx';
import { readConfigurations, writeConfigurations } from './address.ts';

interface Props {
  options: Options;
  setOptions: SetOptions;
  /** The names in a ready-made study, which take the place of the user's own. */
  readyMade?: string[];
}

export function Configurations({ options, setOptions, readyMade }: Props) {
  const chosen: Partial<Options>[] = readConfigurations(options.configurations);
  const [opened, setOpened] = useState<number>();
  const choose = (next: Partial<Options>[]) =>
    setOptions({ configurations: writeConfigurations(next), study: undefined });
  const remove = (index: number) => {
    setOpened(undefined);
    choose(chosen.toSpliced(index, 1));
  };

  if (readyMade) {
    return (
      <div class="setup__group stack">
        <h3>Configurations</h3>
        <ul class="setup__list">
          {readyMade.map((name, index) => (
            <li key={name}>
              <SeriesName index={index} name={name} />
            </li>
          ))}
        </ul>
        <Button onClick={() => choose(chosen)}>Choose my own instead</Button>
      </div>
    );
  }

  return (
    <div class="setup__group stack">
      <h3>Configurations</h3>
      {readConfigurations(options.configurations).map((own, index) => (
        <Configuration
          key={index}
          index={index}
          options={own}
          open={opened === index}
          onOpen={() => setOpened(opened === index ? undefined : index)}
          onChange={(changes) => choose(chosen.with(index, { ...own, ...changes }))}
          onRemove={chosen.length > 1 ? () => remove(index) : undefined}
        />
      ))}
      <div class="chips">
        {presetOffers().map(({ name, title, description }) => (
          <button
            key={name}
            type="button"
            class="chip chip--add"
            aria-label={`Add ${title}`}
            title={description}
            onClick={() => choose([...chosen, { algorithm: name }])}
          >
            <Plus size={12} aria-hidden="true" />
            {title}
          </button>
        ))}
      </div>
    </div>
  );
}

interface ConfigurationProps {
  index: number;
  options: Options;
  open: boolean;
  onOpen(): void;
  onChange: SetOptions;
  onRemove?(): void;
}

function Configuration({ index, options, open, onOpen, onChange, onRemove }: ConfigurationProps) {
  const { name, switches, controls } = configurationCard(options);
  return (
    <fieldset class="configuration" aria-label={name}>
      <div class="configuration__head">
        <SeriesName index={index} name={name} />
        <Button look="quiet" icon={SlidersHorizontal} label="Operators" aria-expanded={open} onClick={onOpen} />
        <Button look="quiet" icon={X} label="Remove" disabled={!onRemove} onClick={onRemove} />
      </div>
      {switches.length > 0 && (
        <div class="chips chips--even">
          {switches.map(({ label, on, option, flipped }) => (
            <button
              key={label}
              type="button"
              class="chip"
              aria-pressed={on}
              onClick={() => onChange({ [option]: flipped })}
            >
              {on ? <Check size={12} aria-hidden="true" /> : <Plus size={12} aria-hidden="true" />}
              {label}
            </button>
          ))}
        </div>
      )}
      {open && <OptionForm controls={controls} setOptions={onChange} />}
    </fieldset>
  );
}
