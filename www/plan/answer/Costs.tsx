import type { ComponentChildren } from 'preact';
import { amount } from '../../ui/format.ts';
import { Message } from '../../ui/Message.tsx';
import { type Compared, namingControls, type Part, partSlot, type ShownAnswer } from '../../wasm/hubwright.js';

const VIOLATIONS_IN_SIGHT = 2;
const MOST_VIOLATIONS = 200;

/** The class that gives a part of the cost the colour of its bars in a chart. */
export const partClass = (part: Part) => `plan__part series-${partSlot(part)}`;

export function Total({ title, answer: { total, aim, caption } }: { title: string; answer: ShownAnswer }) {
  const figure = <span data-testid="total">{total}</span>;
  return (
    <div role="status">
      <h2 class="plan__kicker">{title}</h2>
      <p class="plan__total">{aim ?? figure}</p>
      <p class="muted">
        {caption} {aim && figure}
      </p>
    </div>
  );
}

export function Saving({ answer: { saving, saves } }: { answer: ShownAnswer }) {
  if (!saving) return null;
  return (
    <p class="plan__saving" data-testid="saving" data-saves={saves}>
      {saving}
    </p>
  );
}

/** The parts of the cost. Beyond the linear model, the vehicles and the service follow, and today's stand beside all. */
export function CostParts({ answer: { parts, per_unit, operations } }: { answer: ShownAnswer }) {
  const compares = operations.length > 0 && per_unit.today !== undefined;
  const row = (figure: Compared, testId: string, sign?: ComponentChildren, percent?: string) => (
    <tr key={testId} class={figure.is_part ? 'plan__subrow' : undefined}>
      <th scope="row">
        {sign}
        {figure.label}
      </th>
      <td data-testid={testId}>{figure.value}</td>
      <td class="muted">{compares ? figure.today : percent}</td>
    </tr>
  );
  const priced = parts.filter(({ share }) => share > 0);

  return (
    <>
      {priced.length > 0 && (
        <div class="plan__parts-bar">
          {priced.map(({ part, share }) => (
            <i key={part} class={partClass(part)} style={{ flexGrow: share }} />
          ))}
        </div>
      )}
      <table class="plan__parts" aria-label="Parts of the cost">
        {compares && (
          <thead>
            <tr class="muted small">
              <td />
              <th scope="col">This design</th>
              <th scope="col">Today</th>
            </tr>
          </thead>
        )}
        <tbody>
          {parts.map(({ part, amount, percent }) =>
            row(amount, `cost-${part}`, <i class={`plot-key plot-key--square ${partClass(part)}`} />, percent),
          )}
        </tbody>
        <tbody>{row(per_unit, 'cost-per-unit')}</tbody>
        {operations.length > 0 && <tbody>{operations.map((each) => row(each, `figure-${each.label}`))}</tbody>}
      </table>
    </>
  );
}

export function Violations({ violations }: { violations: string[] }) {
  if (violations.length === 0) return null;
  const rest = violations.slice(VIOLATIONS_IN_SIGHT);
  return (
    <Message kind="warning" testId="violations">
      {paragraphs(violations.slice(0, VIOLATIONS_IN_SIGHT))}
      {rest.length > 0 && (
        <details>
          <summary>{amount(rest.length)} more</summary>
          {paragraphs(rest.slice(0, MOST_VIOLATIONS))}
          {rest.length > MOST_VIOLATIONS && <p>The command “evaluate” lists them all.</p>}
        </details>
      )}
    </Message>
  );
}

export const paragraphs = (sentences: string[]) =>
  sentences.map((sentence) => <p key={sentence}>{namingControls(sentence)}</p>);
