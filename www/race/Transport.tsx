import { Pause, Play, RotateCcw, StepForward } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { Button } from '../ui/Button.tsx';
import type { Speed } from './runner.ts';
import { SPEEDS } from './speed.ts';
import type { RaceControl } from './useRace.ts';

interface Props {
  race: RaceControl;
  loading: boolean;
  speed: Speed;
  onSpeed(speed: Speed): void;
  children: ComponentChildren;
}

/** Run, pause, step, reset and speed, with the race's progress. */
export function Transport({ race, loading, speed, onSpeed, children }: Props) {
  const { status, standings } = race;
  const paused = status === 'paused';
  // On the other clocks, a tick is a hundredth of the budget.
  const unit = !standings || standings.clock === 'generations' ? ' gen/s' : '% per s';
  const speedText = speed === Infinity ? 'Flat out' : `${speed}${unit}`;

  return (
    <div class="transport">
      <div class="row">
        <Button
          look="primary"
          icon={Play}
          data-testid="run"
          disabled={loading}
          title="Start a race from generation 0"
          onClick={race.run}
        >
          Run
        </Button>
        <Button
          icon={paused ? Play : Pause}
          label={paused ? 'Resume' : 'Pause'}
          disabled={!paused && status !== 'running'}
          onClick={paused ? race.resume : race.pause}
        />
        <Button icon={StepForward} label="Step one generation" disabled={status === 'done'} onClick={race.step} />
        <Button icon={RotateCcw} label="Reset" disabled={status === 'idle'} onClick={race.reset} />
      </div>
      <label class="transport__speed">
        <span class="muted">Speed</span>
        <input
          type="range"
          class="slider"
          min={0}
          max={SPEEDS.length - 1}
          value={SPEEDS.findIndex((step) => step >= speed)}
          aria-label="Speed"
          aria-valuetext={speedText}
          onInput={(event) => onSpeed(SPEEDS[event.currentTarget.valueAsNumber] ?? speed)}
        />
        <span class="transport__speed-text">{speedText}</span>
      </label>
      <div class="transport__progress muted">
        <progress aria-label="Budget used" value={standings?.progress ?? 0} />
        {standings?.budget}
      </div>
      {children}
    </div>
  );
}
