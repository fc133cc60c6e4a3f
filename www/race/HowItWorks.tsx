import './how.css';

const STEPS = [
  { name: 'Start', text: 'Make a population of designs.', improvement: 1 },
  { name: 'Crossover', text: 'Combine the hubs of two good parents.' },
  { name: 'Mutation', text: 'Open, close or move one hub.' },
  { name: 'Repair', text: 'Change a design until it meets the constraints.' },
  { name: 'Allocation', text: 'Give each node its nearest hub.', improvement: 4 },
  { name: 'Plus update', text: 'The best parents and offspring survive.', improvement: 2 },
  { name: 'Stop', text: 'When the budget is spent, keep the best design.', improvement: 3 },
];

const IMPROVEMENTS = [
  [
    'Constructive start',
    'builds each first design hub by hub, drawing among the sites that would serve most flow nearby.',
  ],
  [
    'Injection',
    'regularly replaces the worst designs with new ones, so that the population does not become all alike.',
  ],
  ['Local search after the run', 'tries small changes to the best designs, and keeps each one that helps.'],
  ['Local search inside the loop', 'does the same for every offspring, before it competes for a place.'],
];

export const HOW_IT_WORKS = 'how-it-works';

/** The method's flow chart, with the places at which its four improvements act. */
export function HowItWorks() {
  return (
    <section id={HOW_IT_WORKS} class="how card padded stack" aria-label="How it works" tabIndex={-1}>
      <h2>How it works</h2>
      <p>
        Flow travels from its origin to a hub, on to a second hub, and from there to its destination. Bundling makes the
        leg between hubs cheaper, but hubs cost money and force detours. A <strong>design</strong> says which hubs to
        open and which hub serves each node. A <strong>genetic algorithm</strong> keeps a population of designs and
        breeds better ones from them. Costing one design is an <strong>evaluation</strong>, and one round of the loop
        below is a <strong>generation</strong>.
      </p>
      <div class="how__chart">
        <ol>
          {STEPS.map(({ name, text, improvement }) => (
            <li key={name}>
              <strong>{name}</strong>
              {improvement && (
                <span class="how__number">
                  <span class="visually-hidden">improvement </span>
                  {improvement}
                </span>
              )}
              <p class="muted small">{text}</p>
            </li>
          ))}
        </ol>
        <p class="how__loop small">
          <span>next generation</span>
        </p>
      </div>
      <ol class="how__improvements">
        {IMPROVEMENTS.map(([name, text], index) => (
          <li key={name}>
            <span class="how__number">{index + 1}</span>
            <p>
              <strong>{name}</strong> {text}
            </p>
          </li>
        ))}
      </ol>
      <p class="muted">
        The simple algorithm uses none of these improvements, the constructive one uses the first, and the memetic one
        uses all four. Local search spends many evaluations on each offspring, so at equal evaluations the memetic
        algorithm makes few generations. One race is one draw of chance: the Experiment view repeats it to show what
        holds.
      </p>
    </section>
  );
}
