import './load.css';
import './receipt.css';
import type { Options, SetOptions } from '../shell/options.ts';
import { DownloadMenu } from '../ui/DownloadMenu.tsx';
import { OptionField } from '../ui/OptionForm.tsx';
import { generatorControls } from '../wasm/hubwright.js';
import { PendingFiles } from './PendingFiles.tsx';
import { ReceiptPanel } from './ReceiptPanel.tsx';
import { useFocusKept } from './useFocusKept.ts';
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
  const pending = loader.refusal && <PendingFiles {...{ loader, options, setOptions }} refusal={loader.refusal} />;
  const waits = Boolean(loader.refusal?.lacks);
  const noteControl = useFocusKept();

  return (
    <div class="network" onChange={noteControl}>
      <div class="network__title">
        <h1>{loaded?.title ?? (loader.loading ? 'Loading…' : 'No network yet')}</h1>
        {loaded?.receipt.schematic && (
          <span class="tag" title="There are no coordinates, so the map is laid out from the distances">
            Schematic map
          </span>
        )}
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
      <div class="network__receipt" data-testid="receipt">
        {loaded && <ReceiptPanel {...{ loaded, loader, options, setOptions, assumptions }} />}
        {waits && pending}
      </div>
      {!waits && pending}
      {options.sample === 'generated' && (
        <div class="network__panel network__options card padded">
          {generatorControls(options).map((control) => (
            <OptionField key={control.name} control={control} setOptions={loader.reshapeSample} />
          ))}
        </div>
      )}
    </div>
  );
}
