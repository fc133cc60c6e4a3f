import { useMemo, useState } from 'preact/hooks';
import { MapView, useMapLink } from '../../draw/index.ts';
import type { ViewProps } from '../../shell/view.ts';
import { amount, plural } from '../../ui/format.ts';
import type { Draw } from '../../wasm/hubwright.js';
import job from './construction.job.ts';
import { constructionMarks, RANKS_SHOWN, STAGES, type Stage } from './marks.ts';
import { Stepper } from './Stepper.tsx';
import { useWalk } from './useWalk.ts';

/** One individual's construction, stage by stage. */
export function ConstructionPanel(props: ViewProps) {
  const { painter } = props.loaded;
  const link = useMapLink(painter);
  const [wanted, setPosition] = useState(0);
  const wantedPick = Math.floor(wanted / STAGES.length);
  const { frame, busy } = useWalk(job, wantedPick, props);
  const step = frame?.step;
  const last = STAGES.length * (step?.picks ?? 0);
  // Until the next pick arrives, the present one stays at its last stage.
  const stageIndex = step && step.index < wantedPick ? STAGES.length - 1 : wanted % STAGES.length;
  const stage = STAGES[stageIndex] ?? 'Score';
  const marks = useMemo(() => (step && !frame.scene ? constructionMarks(step, stage) : []), [frame, stage]);

  return (
    <div class="method">
      <figure class="card method__map">
        <MapView painter={painter} link={link} scene={frame?.scene} marks={marks} label="Map of the construction" />
        <figcaption class="method__legend">
          <span class="key series-0">Uncovered node</span>
          <span class="key key--muted">Covered node</span>
          <span class="key key--disc series-1">{stage === 'Score' ? 'Candidate' : 'Listed candidate'}, by f(k)</span>
          <span class="key key--ring series-2">Open hub and its reach</span>
        </figcaption>
      </figure>
      <section class="card padded stack" aria-label="Steps" aria-busy={busy}>
        <Stepper position={Math.min(wanted, last)} last={last} waiting={busy || !props.active} onMove={setPosition} />
        {step && (
          <>
            <div class="row spread">
              <h2>{step.draw ? `Pick ${step.index + 1} of ${step.picks}` : 'The finished design'}</h2>
              {step.draw && <Stages stage={stage} />}
            </div>
            <p class="method__story" role="status" data-testid="story">
              {step.story[step.draw ? stageIndex : 0]}
            </p>
            {step.draw && <Ranking draw={step.draw} stage={stage} />}
          </>
        )}
      </section>
    </div>
  );
}

function Stages({ stage }: { stage: Stage }) {
  return (
    <ol class="stages">
      {STAGES.map((each) => (
        <li key={each} aria-current={each === stage ? 'step' : undefined}>
          {each}
        </li>
      ))}
    </ol>
  );
}

/** The highest scores as bars, and the pick wherever it stands. */
function Ranking({ draw: { candidates, threshold, pick }, stage }: { draw: Draw; stage: Stage }) {
  const highest = candidates[0]?.score || 1;
  const isPicked = (node: number) => stage === 'Pick' && node === pick;
  const shown = candidates.filter(({ node }, rank) => rank < RANKS_SHOWN || isPicked(node));
  const left = candidates.filter((candidate) => !shown.includes(candidate));
  const listedLeft = left.filter(({ listed }) => listed).length;
  return (
    <>
      <table class="ranking" style={{ '--bar': stage === 'Score' ? undefined : `${(100 * threshold) / highest}%` }}>
        <thead>
          <tr>
            <th scope="col">Candidate</th>
            <th scope="col" colSpan={2}>
              f(k)
            </th>
          </tr>
        </thead>
        <tbody>
          {shown.map(({ node, label, score, listed }) => (
            <tr key={node} data-out={stage !== 'Score' && !listed} aria-current={isPicked(node)}>
              <th scope="row">{label}</th>
              <td class={stage === 'Score' ? 'ranking__bar' : 'ranking__bar ranking__bar--marked'}>
                <i style={{ width: `${(100 * score) / highest}%` }} />
              </td>
              <td>{amount(score)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {left.length > 0 && (
        <p class="muted small">
          And {plural(left.length, 'more candidate')}
          {stage !== 'Score' && `, ${listedLeft || 'none'} of them on the list`}.
        </p>
      )}
    </>
  );
}
