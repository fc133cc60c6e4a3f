import { FolderOpen } from 'lucide-preact';
import { useMemo } from 'preact/hooks';
import { Button } from '../ui/Button.tsx';
import { Select } from '../ui/Select.tsx';
import { samples } from '../wasm/hubwright.js';
import { PasteButton } from './PasteButton.tsx';
import type { Loader } from './useLoader.ts';

const FILE_INPUT = 'network-files';

/** Opens the browser's dialog for choosing files. */
export const chooseFiles = () => document.getElementById(FILE_INPUT)?.click();

/** The choice between the samples and the user's own files. */
export function NetworkPicker({ loader }: { loader: Loader }) {
  const choices = useMemo(samples, []);
  const sample = loader.sample ?? '';

  const takeFiles = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    loader.openFiles([...(currentTarget.files ?? [])]);
    // Otherwise choosing the same files again, once mended, would fire no event.
    currentTarget.value = '';
  };

  return (
    <div class="picker">
      <Select class="input" aria-label="Sample network" value={sample} onChoose={loader.openSample}>
        {!sample && (
          <option value="" disabled>
            Choose a sample
          </option>
        )}
        {choices.map(({ name, title }) => (
          <option key={name} value={name}>
            {title}
          </option>
        ))}
      </Select>
      <Button icon={FolderOpen} title="Choose files, or drop them anywhere on the page" onClick={chooseFiles}>
        Open files
      </Button>
      <PasteButton loader={loader} />
      <input
        id={FILE_INPUT}
        type="file"
        multiple
        class="visually-hidden"
        tabIndex={-1}
        aria-label="Network files"
        data-testid="files"
        onChange={takeFiles}
      />
    </div>
  );
}
