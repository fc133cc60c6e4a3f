import { type SetOptions, unset } from '../../shell/options.ts';
import { OptionForm } from '../../ui/OptionForm.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { type RaceClock, raceClocks, type StudyForm } from '../../wasm/hubwright.js';

const CAUTIONS: Record<RaceClock, string> = {
  generations: 'A generation with local search does far more work than one without.',
  evaluations: 'Equal work, and the same result on every machine.',
  time: 'Equal time, so the result depends on this machine and its load.',
};

export function Budget({ form, setOptions }: { form: StudyForm; setOptions: SetOptions }) {
  const setClock = (clock: RaceClock) => setOptions({ ...unset(raceClocks().map(({ limit }) => limit)), clock });
  return (
    <div class="setup__group stack">
      <h3>Budget of each run</h3>
      <Segmented label="Budget" choices={raceClocks()} value={form.clock} onChange={setClock} />
      <p class="muted small">{CAUTIONS[form.clock]}</p>
      <OptionForm controls={form.controls} setOptions={setOptions} />
    </div>
  );
}
