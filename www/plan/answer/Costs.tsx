import { amount, percent, plural } from '../../ui/format.ts';
import { Message } from '../../ui/Message.tsx';
import { namingControls, type Report } from '../../wasm/hubwright.js';
import { COST_PARTS, money, titled } from '../words.ts';

const VIOLATIONS_IN_SIGHT = 2;
const MOST_VIOLATIONS = 200;

export function Total({ title, report }: { title: string; report: Report }) {
  const { cost, labels, hubs } = report;
  const total = <span data-testid="total">{money(cost.total, labels)}</span>;
  const hubCount = plural(hubs.length, 'hub');
  const [objective, aim] = cost.fixed > 0 ? [money(cost.fixed, labels), 'least fixed cost'] : [hubCount, 'fewest hubs'];
  const covers = report.minimises === 'cover';
  return (
    <div role="status">
      <h2 class="plan__kicker">{title}</h2>
      <p class="plan__total">{covers ? objective : total}</p>
      {covers ? (
        <p class="muted">
          The aim is to cover every node with the {aim}. Total cost with {hubCount}: {total}
        </p>
      ) : (
        <p class="muted">Total cost with {hubCount}</p>
      )}
    </div>
  );
}

export function CostParts({ report: { cost, labels, cost_per_unit } }: { report: Report }) {
  const priced = Number.isFinite(cost.total) && cost.total > 0;
  return (
    <>
      {priced && (
        <div class="plan__parts-bar">
          {COST_PARTS.filter(([part]) => cost[part] > 0).map(([part]) => (
            <i key={part} class={`plan__part--${part}`} style={{ flexGrow: cost[part] / cost.total }} />
          ))}
        </div>
      )}
      <table class="plan__parts" aria-label="Parts of the cost">
        <tbody>
          {COST_PARTS.map(([part, name]) => (
            <tr key={part}>
              <th scope="row">
                <i class={`plot-key plot-key--square plan__part--${part}`} />
                {name}
              </th>
              <td data-testid={`cost-${part}`}>{money(cost[part], labels)}</td>
              <td class="muted">{priced ? percent(cost[part] / cost.total) : ''}</td>
            </tr>
          ))}
          <tr>
            <th scope="row">{titled('Per unit of flow', labels.flow)}</th>
            <td data-testid="cost-per-unit">{money(cost_per_unit, labels)}</td>
            <td />
          </tr>
        </tbody>
      </table>
    </>
  );
}

export function Violations({ violations }: { violations: string[] }) {
  if (violations.length === 0) return null;
  const rest = violations.slice(VIOLATIONS_IN_SIGHT);
  const list = (sentences: string[]) => sentences.map((sentence) => <p key={sentence}>{namingControls(sentence)}</p>);
  return (
    <Message kind="warning" testId="violations">
      {list(violations.slice(0, VIOLATIONS_IN_SIGHT))}
      {rest.length > 0 && (
        <details>
          <summary>{amount(rest.length)} more</summary>
          {list(rest.slice(0, MOST_VIOLATIONS))}
          {rest.length > MOST_VIOLATIONS && <p>The command “evaluate” lists them all.</p>}
        </details>
      )}
    </Message>
  );
}
