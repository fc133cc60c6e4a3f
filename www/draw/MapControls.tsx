import { House, Maximize, Minus, Plus } from 'lucide-preact';
import { ZOOM_STEP } from './gestures.ts';

interface Props {
  onZoom(factor: number): void;
  /** Absent while the map has its first framing. */
  onReset: (() => void) | undefined;
  /** Absent if the first framing shows every node. */
  onShowAll: (() => void) | undefined;
}

export function MapControls({ onZoom, onReset, onShowAll }: Props) {
  // One button does both of the last jobs, so that the focus has somewhere to stay.
  const frame =
    onShowAll && !onReset
      ? { label: 'Show every node', Icon: Maximize, action: onShowAll }
      : { label: 'Reset the view', Icon: House, action: onReset };
  const buttons = [
    { label: 'Zoom in', Icon: Plus, action: () => onZoom(ZOOM_STEP) },
    { label: 'Zoom out', Icon: Minus, action: () => onZoom(1 / ZOOM_STEP) },
    frame,
  ];
  return (
    <div class="map-view__controls">
      {buttons.map(({ label, Icon, action }, place) => (
        <button key={place} type="button" title={label} aria-label={label} aria-disabled={!action} onClick={action}>
          <Icon size={14} aria-hidden="true" />
        </button>
      ))}
    </div>
  );
}
