import { ChevronLeft, ChevronRight, Pause, Play, SkipBack, SkipForward } from 'lucide-preact';
import { useEffect, useState } from 'preact/hooks';
import { Button } from '../../ui/Button.tsx';

const BEAT_MILLISECONDS = 900;

interface Props {
  position: number;
  /** Absent where the steps go on for ever. */
  last?: number;
  /** Holds the playing back, while a step is on its way or the view is hidden. */
  waiting: boolean;
  onMove(position: number): void;
}

export function Stepper({ position, last, waiting, onMove }: Props) {
  const [wantsPlay, setWantsPlay] = useState(false);
  const atEnd = position === last;
  const playing = wantsPlay && !atEnd;

  useEffect(() => {
    if (!playing || waiting) return;
    const beat = setTimeout(() => onMove(position + 1), BEAT_MILLISECONDS);
    return () => clearTimeout(beat);
  }, [playing, waiting, position]);

  const move = (to: number) => {
    setWantsPlay(false);
    onMove(to);
  };

  return (
    <div class="row stepper">
      <Button look="primary" icon={ChevronRight} disabled={atEnd} onClick={() => move(position + 1)}>
        Next
      </Button>
      <Button icon={playing ? Pause : Play} disabled={atEnd} onClick={() => setWantsPlay(!playing)}>
        {playing ? 'Pause' : 'Play'}
      </Button>
      <Button look="quiet" icon={ChevronLeft} label="Back" disabled={!position} onClick={() => move(position - 1)} />
      <Button look="quiet" icon={SkipBack} label="To the start" disabled={!position} onClick={() => move(0)} />
      {last !== undefined && (
        <Button look="quiet" icon={SkipForward} label="To the end" disabled={atEnd} onClick={() => move(last)} />
      )}
    </div>
  );
}
