import { Fragment } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type MapActions, MOUSE_REACH, useGestures } from './gestures.ts';
import { MapControls } from './MapControls.tsx';
import { HOME, type MapLink, useLinkState } from './map-link.ts';
import { useSheet } from './sheet.ts';
import { useStage } from './stage.ts';
import { Tooltip } from './Tooltip.tsx';
import type { MapPainter, Mark, NodeCard, Scene } from './wasm.ts';

const NO_MARKS: Mark[] = [];
const HINT_MILLISECONDS = 1200;
const KEYS = 'Arrow keys pan, plus and minus zoom, 0 resets, and Enter picks the node nearest the centre.';

interface Props {
  painter: MapPainter;
  link: MapLink;
  /** The map is redrawn when this is another object. Without one it shows the nodes alone. */
  scene: Scene | undefined;
  label: string;
  marks?: Mark[];
  onNodeClick?: (node: number) => void;
}

/** A map on three canvases, each redrawn only when what it shows has changed. */
export function MapView({ painter, link, scene, label, marks = NO_MARKS, onNodeClick }: Props) {
  const surface = useRef<HTMLDivElement>(null);
  const ground = useRef<HTMLCanvasElement>(null);
  const design = useRef<HTMLCanvasElement>(null);
  const overlay = useRef<HTMLCanvasElement>(null);
  const stage = useStage(surface);
  const sheet = useSheet(painter, scene, link);
  const { view, hovered } = useLinkState(link);
  const [hinting, hint] = useHint();

  // All sheets of one painter have the same ground.
  useLayoutEffect(() => {
    if (stage && ground.current) sheet.drawGround(ground.current, stage, view);
  }, [painter, stage, view]);
  useLayoutEffect(() => {
    if (stage && design.current) sheet.drawDesign(design.current, stage, view);
  }, [sheet, stage, view]);
  const marked = marks.length > 0 || hovered !== undefined;
  useLayoutEffect(() => {
    const focus: Mark[] = hovered === undefined ? [] : [{ kind: 'focus', node: hovered }];
    if (stage && overlay.current) sheet.drawMarks(overlay.current, stage, view, [...marks, ...focus]);
  }, [sheet, stage, view, marks, hovered]);

  const actions: MapActions = {
    move(from, to, factor) {
      if (stage) link.update({ view: sheet.moved(stage, link.state.view, { from, to, factor }), hovered: undefined });
    },
    hover(at) {
      link.update({ hovered: stage && at && sheet.pick(stage, view, at, MOUSE_REACH) });
    },
    tap(at, reach) {
      const node = stage && sheet.pick(stage, view, at, reach);
      link.update({ hovered: node });
      if (node !== undefined) onNodeClick?.(node);
    },
    reset: () => link.update({ view: HOME }),
    wheelPassed: hint,
  };
  const zoomedIn = view.zoom > 1;
  const gestures = useGestures(actions, zoomedIn);
  const card = stage && hovered !== undefined ? sheet.card(stage, view, hovered) : undefined;
  const centre = { x: (stage?.width ?? 0) / 2, y: (stage?.height ?? 0) / 2 };

  return (
    <div class="map-view" data-moved={view !== HOME}>
      <div
        ref={surface}
        class="map-view__surface"
        role="application"
        aria-roledescription="map"
        aria-label={`${label}. ${KEYS}`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the map takes keys
        tabIndex={0}
        data-zoomed-in={zoomedIn}
        data-clickable={Boolean(card && onNodeClick)}
        {...gestures}
      >
        <canvas ref={design} data-layer="design" />
        <canvas ref={ground} data-layer="ground" />
        {marked && <canvas ref={overlay} data-layer="marks" />}
      </div>
      <MapControls
        onZoom={(factor) => actions.move(centre, centre, factor)}
        onReset={view === HOME ? undefined : actions.reset}
        onShowAll={stage && sheet.hasOutliers() ? () => link.update({ view: sheet.showingAll(stage) }) : undefined}
      />
      {hinting && <p class="map-view__hint">To zoom, click the map first or hold Ctrl</p>}
      {stage && card && (
        <Tooltip x={card.x} y={card.y} stage={stage} spoken={document.activeElement === surface.current}>
          <NodeFacts card={card} />
        </Tooltip>
      )}
    </div>
  );
}

function NodeFacts({ card }: { card: NodeCard }) {
  return (
    <>
      <strong>
        <i class="plot-key plot-key--dot" style={{ color: card.colour }} />
        {card.name}
      </strong>
      <dl>
        {card.facts.map(([label, value]) => (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
      </dl>
    </>
  );
}

/** A flag that goes up when asked, and down again by itself. */
function useHint(): [boolean, () => void] {
  const [shown, setShown] = useState(false);
  useEffect(() => {
    if (!shown) return;
    const timer = setTimeout(() => setShown(false), HINT_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [shown]);
  return [shown, () => setShown(true)];
}
