import './load.css';
import type { Options, SetOptions } from '../shell/options.ts';
import { DownloadMenu } from '../ui/DownloadMenu.tsx';
import { OptionField } from '../ui/OptionForm.tsx';
import { type Control, generatorControls, readingControls } from '../wasm/hubwright.js';
import { ReceiptPanel } from './ReceiptPanel.tsx';
import type { Loader } from './useLoader.ts';

interface Props {
  loader: Loader;
  options: Options;
  setOptions: SetOptions;
  assumptions: string[];
  onError(error: unknown): void;
}

/** Names the loaded network, and holds its receipt and the options that it was made or read with. */
export function NetworkHeading({ loader, options, setOptions, assumptions, onError }: Props) {
  const { loaded } = loader;
  const fields = (controls: Control[], onChange = setOptions) => (
    <div class="network__options">
      {controls.map((control) => (
        <OptionField key={control.name} control={control} setOptions={onChange} />
      ))}
    </div>
  );
  const readingFailed = loader.wantsFiles && loader.error;

  return (
    <div class="network">
      <div class="network__title">
        <h1>{loaded?.title ?? (loader.loading ? 'Loading…' : 'No network yet')}</h1>
        <p class="muted">{loaded?.description ?? 'Choose a sample, or drop your own files anywhere on this page.'}</p>
      </div>
      {loaded?.sample && (
        <DownloadMenu
          label="Sample as CSV"
          onError={onError}
          files={loaded.network
            .tableNames()
            .map((name) => ({ label: name, fileName: name, contents: () => loaded.network.tableCsv(name) }))}
        />
      )}
      {loaded && (
        <ReceiptPanel key={loaded.id} loaded={loaded} options={options} assumptions={assumptions}>
          {!loaded.sample && !readingFailed && (
            <details class="fold">
              <summary>Reading options</summary>
              {fields(readingControls(options))}
            </details>
          )}
        </ReceiptPanel>
      )}
      {readingFailed && <div class="network__panel card padded">{fields(readingControls(options))}</div>}
      {options.sample === 'generated' && (
        <div class="network__panel card padded">{fields(generatorControls(options), loader.reshapeSample)}</div>
      )}
    </div>
  );
}
