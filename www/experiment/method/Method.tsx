import './method.css';
import { filterOptions } from '../../shell/options.ts';
import type { ViewProps } from '../../shell/view.ts';
import { OptionField } from '../../ui/OptionForm.tsx';
import { raceSearchControls, searchControls, shapesRun } from '../../wasm/hubwright.js';
import { ConstructionPanel } from './ConstructionPanel.tsx';
import { GenerationPanel } from './GenerationPanel.tsx';

const PARTS = {
  construction: { Panel: ConstructionPanel, fields: ['greediness', 'seed'] },
  generation: { Panel: GenerationPanel, fields: ['algorithm', 'population', 'injection', 'seed'] },
};

/** A step-through of the solver, under the few options that change what it shows. */
export function Method({ part, ...props }: ViewProps & { part: keyof typeof PARTS }) {
  const { Panel, fields } = PARTS[part];
  const options = filterOptions(props.options, shapesRun);
  // The construction is that of the race's CGA lane, whose own options go before those for all lanes.
  const own = part === 'construction' ? raceSearchControls(options, 'cga').filter(({ value }) => value) : [];
  const controls = [...own, ...searchControls(options)];
  const shown = fields.flatMap((field) => controls.find(({ name }) => name === field || name === `cga.${field}`) ?? []);
  return (
    <>
      <Panel key={props.loaded.id} {...props} options={options} />
      <div class="card padded method__fields">
        {shown.map((control) => (
          <OptionField key={control.name} control={control} setOptions={props.setOptions} />
        ))}
      </div>
    </>
  );
}
