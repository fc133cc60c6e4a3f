import { Button } from '../ui/Button.tsx';
import { Message } from '../ui/Message.tsx';
import type { Decision, Loader } from './useLoader.ts';

/** Says what the page made of the last files or of a link, and offers the way back. */
export function DecisionNotice({ decision, loader }: { decision: Decision; loader: Loader }) {
  const { account, leftBehind, earlier, request } = decision;
  const { about, options } = earlier.packed.state;
  const stayed = leftBehind.map((name) => `${name}=${options[name]}`).join(', ');
  const lines = account ? [...account.changes, ...account.losses] : stayed ? [`These stay with it: ${stayed}.`] : [];
  const bringsNodes = loader.loaded?.tables.reports.some(
    ({ role, file }) => role === 'nodes' && request?.drops.flat().some(({ name }) => name === file),
  );
  const other = account ? bringsNodes && 'Start another network instead' : !about.sample && 'Correct it instead';
  return (
    <Message kind={account?.losses.length ? 'warning' : 'note'} testId="decision" onDismiss={loader.dismissDecision}>
      <div class="project-notice row spread">
        <div>
          <p>
            {headline(decision)}
            <strong>{about.title}</strong>.
          </p>
          {lines.map((line) => (
            <p key={line}>{line}</p>
          ))}
        </div>
        <div class="row">
          <Button onClick={() => loader.goBack(decision)}>Go back</Button>
          {other && request?.intent === 'unsaid' && <Button onClick={() => loader.overrule(decision)}>{other}</Button>}
        </div>
      </div>
    </Message>
  );
}

/** Leads up to the name of the earlier project. */
function headline({ account, request }: Decision): string {
  if (!request) return 'This link has other settings, so it made another version. The Project menu keeps your own in ';
  return account ? 'Corrected the data of ' : 'Started another network. The Project menu keeps ';
}
