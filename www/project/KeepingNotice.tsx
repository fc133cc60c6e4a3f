import { useEffect, useState } from 'preact/hooks';
import { chooseFiles } from '../load/NetworkPicker.tsx';
import { Button } from '../ui/Button.tsx';
import { Message } from '../ui/Message.tsx';
import { savedWhen } from './KeptList.tsx';
import * as store from './store.ts';
import { ownProject } from './tabs.ts';
import type { ProjectControl } from './useProject.ts';

// Read before the page writes its own options into the address.
const IS_PLAIN_VISIT =
  [...new URLSearchParams(location.search).keys()].every((name) => name === 'view') && !ownProject();

/** Warns when work is not being kept, or is not here, and offers a visitor with no link the work of last time. */
export function KeepingNotice({ project }: { project: ProjectControl }) {
  const { keeping, loader, absent } = project;
  const [earlier, setEarlier] = useState<store.Kept>();

  useEffect(() => {
    if (!IS_PLAIN_VISIT) return;
    // A store that fails is reported once there is something to keep in it.
    store.list().then(
      ([latest]) => setEarlier(latest),
      () => {},
    );
  }, []);

  if (keeping.state === 'failed') {
    return (
      <Message kind="warning" testId="not-kept">
        <div class="project-notice row spread">
          <span>Your work will not survive a reload: {keeping.reason}</span>
          <Button onClick={project.saveFile}>Save it as a file</Button>
        </div>
      </Message>
    );
  }
  if (absent) {
    return (
      <Message kind="note" testId="absent">
        <div class="project-notice row spread">
          <span>
            This address holds the settings of <strong>{absent}</strong> but not its data, which this browser does not
            keep. Open its project file or its tables.
          </span>
          <Button onClick={chooseFiles}>Choose the files</Button>
        </div>
      </Message>
    );
  }
  if (!earlier || loader.loaded?.id !== 1) return null;
  return (
    <Message kind="note" onDismiss={() => setEarlier(undefined)}>
      <div class="project-notice row">
        <span>
          Last time you worked on <strong>{earlier.title}</strong> ({savedWhen(earlier)}).
        </span>
        <Button onClick={() => loader.openKept(earlier.id)}>Continue with it</Button>
      </div>
    </Message>
  );
}
