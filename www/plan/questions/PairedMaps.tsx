import { useState } from 'preact/hooks';
import { type MapLink, MapView, useMapLink } from '../../draw/index.ts';
import type { MapPainter, ScenarioComparison } from '../../wasm/hubwright.js';

interface Props {
  painter: MapPainter;
  comparison: ScenarioComparison;
}

/** Two scenarios side by side, panned and zoomed as one. At first they are the oldest and the newest. */
export function PairedMaps(props: Props) {
  const link = useMapLink(props.painter);
  return (
    <div class="plan__grid">
      <ScenarioMap {...props} link={link} label="First map" usual={0} />
      <ScenarioMap {...props} link={link} label="Second map" usual={props.comparison.rows.length - 1} />
    </div>
  );
}

function ScenarioMap(props: Props & { link: MapLink; label: string; usual: number }) {
  const { painter, link, label, usual } = props;
  const { rows, maps } = props.comparison;
  const [name, choose] = useState<string>();
  const chosen = rows.findIndex((row) => row.name === name);
  const index = chosen < 0 ? usual : chosen;
  const row = rows[index];
  if (!row) return null;
  return (
    <div class="plan__paired">
      <div class="plan__map-bar">
        <select
          class="input"
          aria-label={label}
          value={row.name}
          onChange={(event) => choose(event.currentTarget.value)}
        >
          {rows.map((each) => (
            <option key={each.name} value={each.name}>
              {each.name}
            </option>
          ))}
        </select>
        <p class="muted">{maps[index]?.caption}</p>
      </div>
      <MapView painter={painter} link={link} scene={maps[index]?.scene} label={`Scenario ${row.name}`} />
    </div>
  );
}
