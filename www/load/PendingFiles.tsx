import { CircleAlert, FilePlus, Hourglass } from 'lucide-preact';
import type { Options, SetOptions } from '../shell/options.ts';
import { Button } from '../ui/Button.tsx';
import type { ReadError } from '../wasm/hubwright.js';
import { lastDropOnly, NO_FILES } from './file-set.ts';
import { chooseFiles } from './NetworkPicker.tsx';
import { ReadingOptions } from './ReadingOptions.tsx';
import { TableCards } from './TableCards.tsx';
import type { Loader } from './useLoader.ts';

interface Props {
  loader: Loader;
  refusal: ReadError;
  options: Options;
  setOptions: SetOptions;
}

/** Files that are no network yet, because they lack a table or have a fault. The loaded network stays meanwhile. */
export function PendingFiles({ loader, refusal, options, setOptions }: Props) {
  const { lacks, faults, tables } = refusal;
  const files = loader.files ?? NO_FILES;
  const Icon = lacks ? Hourglass : CircleAlert;
  const advice = lacks
    ? 'Drop or paste the next table, or say below what a column or a table holds.'
    : 'Correct the reading below, or mend the file and open it again.';
  const isDesign = tables.length === 1 && tables[0]?.columns.some(({ meaning }) => meaning === 'hub');
  return (
    <section class="pending network__panel card padded stack" aria-label="Files not loaded yet" data-testid="pending">
      <div class="pending__head" data-waits={lacks ? true : undefined}>
        <Icon size={18} aria-hidden="true" />
        <div role="status">
          <h2>{lacks ? `Waiting for ${lacks}` : 'These files were not loaded'}</h2>
          <p class="muted">
            {advice} {loader.loaded && 'Until then, the previous network stays.'}
          </p>
          {lacks && !isDesign && loader.loaded && !loader.loaded.sample && !loader.readWith && (
            <p>The network on the map was restored without its files. To add to it, open its node table again.</p>
          )}
          {lacks && isDesign && loader.loaded && (
            <p>If this table is today’s network, discard it here and load it in the Plan view, under Today.</p>
          )}
        </div>
        <div class="row">
          {files.drops.length > 1 && !lacks && (
            <Button onClick={() => loader.changeFiles(lastDropOnly(files))}>Use only the new files</Button>
          )}
          <Button onClick={loader.discardFiles}>Discard</Button>
        </div>
      </div>
      <TableCards tables={tables} files={files} loader={loader}>
        {lacks && (
          <button type="button" class="table-card table-card--missing" onClick={chooseFiles}>
            <FilePlus size={22} aria-hidden="true" />
            Add {lacks}
          </button>
        )}
      </TableCards>
      <ReadingOptions options={options} setOptions={setOptions} messages={lacks ? [] : faults} />
    </section>
  );
}
