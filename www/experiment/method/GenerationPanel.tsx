import { useState } from 'preact/hooks';
import { MapView, useMapLink } from '../../draw/index.ts';
import type { ViewProps } from '../../shell/view.ts';
import { amount, percent, plural } from '../../ui/format.ts';
import type { Contender, Origin } from '../../wasm/hubwright.js';
import job from './generation.job.ts';
import { Stepper } from './Stepper.tsx';
import { useWalk } from './useWalk.ts';

const ORIGINS: Record<Origin, { title: string; help: string; colour: number }> = {
  start: { title: 'New', help: 'made from nothing', colour: 4 },
  incumbent: { title: 'Incumbents', help: 'the generation before', colour: 1 },
  crossover: { title: 'Crossover', help: 'hubs from two parents', colour: 2 },
  mutation: { title: 'Mutation', help: 'one parent, changed', colour: 0 },
  injection: { title: 'Injection', help: 'new, and let in without a contest', colour: 3 },
};

type Ranked = Contender & { rank: number };

/** Where one generation's survivors came from. */
export function GenerationPanel(props: ViewProps) {
  const { painter } = props.loaded;
  const link = useMapLink(painter);
  const [request, setRequest] = useState({ generation: 1, shown: 0 });
  const { frame, busy } = useWalk(job, request, props);
  const ranked = frame?.step.contenders.map((contender, rank) => ({ ...contender, rank })) ?? [];
  const shown = frame && ranked[frame.shown];
  const tiles = { shown: frame?.shown, onShow: (rank: number) => setRequest({ ...request, shown: rank }) };

  return (
    <div class="method method--even">
      <figure class="card method__map">
        <MapView painter={painter} link={link} scene={frame?.scene} label="Map of the chosen design" />
        <figcaption class="method__legend">{shown && describe(shown)}</figcaption>
      </figure>
      <section class="card padded stack" aria-label="Steps" aria-busy={busy}>
        <Stepper
          position={request.generation}
          waiting={busy || !props.active}
          onMove={(generation) => setRequest({ generation, shown: 0 })}
        />
        {frame && (
          <>
            <h2>Generation {frame.step.generation}</h2>
            <p class="method__story" role="status" data-testid="story">
              {frame.step.story}
            </p>
            {Object.entries(ORIGINS).map(([origin, { title, help }]) => {
              const group = ranked.filter((contender) => contender.origin === origin);
              const tally = `${group.filter(({ survives }) => survives).length} of ${group.length} stay`;
              return group.length > 0 && <Tiles key={origin} {...{ title, help, tally, group }} {...tiles} />;
            })}
            <hr class="rule" />
            <Tiles
              title="Survivors"
              help="the best first"
              tally={`diversity ${percent(frame.step.diversity)}`}
              group={ranked.filter(({ survives }) => survives)}
              {...tiles}
            />
            <p class="muted small">
              Each square is a design, numbered by rank. Filled ones stay; “=” is a copy of an earlier one. Choose one
              to see it on the map.
            </p>
          </>
        )}
      </section>
    </div>
  );
}

function describe({ rank, origin, objective, hubs, survives, clone }: Ranked): string {
  const worth = objective === undefined ? 'infeasible' : `objective ${amount(objective)}`;
  const facts = [`Rank ${rank + 1}`, ORIGINS[origin].title.toLowerCase(), plural(hubs, 'hub'), worth];
  return [...facts, clone && 'a copy', survives ? 'stays' : 'drops out'].filter(Boolean).join(' · ');
}

interface TilesProps {
  title: string;
  help: string;
  tally: string;
  group: Ranked[];
  shown?: number;
  onShow(rank: number): void;
}

/** Radio buttons, so that a group is one stop for the Tab key and the arrows move within it. */
function Tiles({ title, help, tally, group, shown, onShow }: TilesProps) {
  return (
    <div>
      <div class="row spread">
        <h3>
          {title} <span class="tiles__help">{help}</span>
        </h3>
        <span class="muted small">{tally}</span>
      </div>
      <div class="tiles" role="radiogroup" aria-label={title}>
        {group.map((contender) => (
          <label
            key={contender.rank}
            class={`series-${ORIGINS[contender.origin].colour}`}
            data-survives={contender.survives}
            title={describe(contender)}
          >
            <input
              type="radio"
              name={`tiles-${title}`}
              aria-label={describe(contender)}
              checked={contender.rank === shown}
              onChange={() => onShow(contender.rank)}
            />
            {contender.clone ? '=' : contender.rank + 1}
          </label>
        ))}
      </div>
    </div>
  );
}
