import './race.css';
import { SlidersHorizontal } from 'lucide-preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useMapLink } from '../draw/index.ts';
import { useBound } from '../proof/index.ts';
import type { View, ViewProps } from '../shell/view.ts';
import { Button } from '../ui/Button.tsx';
import { raceEntrants, withSampleBudget } from '../wasm/hubwright.js';
import { Charts } from './Charts.tsx';
import { LanePanel } from './LanePanel.tsx';
import { Results } from './Results.tsx';
import { Settings, type SettingsFocus } from './Settings.tsx';
import { readSpeed, writeSpeed } from './speed.ts';
import { Transport } from './Transport.tsx';
import { useRace } from './useRace.ts';

export const raceView: View = { name: 'race', label: 'Race', component: RaceView, ownOptions: ['speed'] };

function RaceView(props: ViewProps) {
  const { loaded, options, setOptions, setError } = props;
  const inForce = useMemo(() => withSampleBudget(options, loaded.sample), [options, loaded]);
  const { speed, fault: speedFault } = readSpeed(inForce.speed);
  const race = useRace({ ...props, options: inForce }, speed);
  const { standings } = race;
  const proof = useBound(props);
  const link = useMapLink(loaded.painter);
  const entrants = useMemo(() => raceEntrants(options), [options]);
  const [focus, setFocus] = useState<SettingsFocus>();
  const opener = useRef<Element | null>(null);

  useEffect(() => {
    if (!speedFault) return;
    setError(speedFault);
    return () => setError(undefined);
  }, [speedFault, setError]);

  const openSettings = (lane?: string) => {
    opener.current = document.activeElement;
    setFocus({ lane });
  };

  // Built once for each change of options, not for each frame of the race.
  const settings = useMemo(() => {
    const onFocus = (next?: SettingsFocus) => {
      setFocus(next);
      if (!next && opener.current instanceof HTMLElement) opener.current.focus();
    };
    return focus && <Settings {...{ loaded, options, setOptions, entrants, focus, onFocus }} />;
  }, [loaded, options, setOptions, entrants, focus]);

  return (
    <div class="stack">
      <Transport
        race={race}
        loading={props.loading}
        speed={speed}
        onSpeed={(next) => setOptions({ speed: writeSpeed(next) })}
      >
        <Button
          icon={SlidersHorizontal}
          aria-expanded={Boolean(focus)}
          onClick={() => (focus ? setFocus(undefined) : openSettings())}
        >
          Settings
        </Button>
      </Transport>
      <div class="race">
        {settings}
        <div class="race__main stack">
          <div class="lanes" key={loaded.id}>
            {entrants.map((entrant, index) => (
              <LanePanel
                key={entrant.name}
                entrant={entrant}
                lane={standings?.lanes[index]}
                status={race.status}
                bound={proof.bound}
                objectiveLabel={standings?.objectiveLabel ?? 'Objective'}
                loaded={loaded}
                link={link}
                options={options}
                onSettings={() => openSettings(entrant.name)}
                onError={setError}
              />
            ))}
          </div>
          <Charts entrants={entrants} standings={standings} proof={proof} onError={setError} />
          <Results entrants={entrants} standings={standings} bound={proof.bound} />
        </div>
      </div>
      <p class="visually-hidden" role="status">
        {race.status === 'done' && standings?.verdict}
      </p>
    </div>
  );
}
