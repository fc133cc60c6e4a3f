import './project.css';
import { Check, Folder, type LucideIcon, RefreshCw, Save, Trash2, TriangleAlert } from 'lucide-preact';
import { useEffect, useState } from 'preact/hooks';
import { Button } from '../ui/Button.tsx';
import { useMenu } from '../ui/useMenu.ts';
import type { Keeping } from './keeper.ts';
import * as store from './store.ts';
import { ownProject } from './tabs.ts';
import type { Project } from './useProject.ts';

const STATES: Record<Keeping['state'], { icon: LucideIcon; words: string }> = {
  idle: { icon: Folder, words: 'The address holds all there is to keep' },
  saving: { icon: RefreshCw, words: 'Saving in this browser…' },
  saved: { icon: Check, words: 'Kept in this browser' },
  failed: { icon: TriangleAlert, words: 'Not kept in this browser' },
};

export function savedWhen({ savedAt }: store.Kept): string {
  return new Date(savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

/** Saves the project as a file, and lists the work that this browser keeps. */
export function ProjectMenu({ project }: { project: Project }) {
  const { menu, open, close, toggle } = useMenu();
  const { icon, words } = STATES[project.keeping.state];
  const choose = (action: () => void) => {
    close();
    action();
  };

  return (
    <div class="menu project" ref={menu} data-testid="keeping" data-state={project.keeping.state}>
      <Button icon={icon} title={words} aria-expanded={open} onClick={toggle}>
        <span class="project__label">Project</span>
      </Button>
      {open && (
        <div class="menu__list project__list">
          <Button look="quiet" icon={Save} disabled={!project.loader.loaded} onClick={() => choose(project.saveFile)}>
            Save project file
          </Button>
          <p class="muted small">It holds the data, settings, scenarios and designs. Open it like any other file.</p>
          <KeptList project={project} onOpen={(id) => choose(() => project.openKept(id))} />
        </div>
      )}
    </div>
  );
}

function KeptList({ project, onOpen }: { project: Project; onOpen(id: string): void }) {
  const [all, setAll] = useState<store.Kept[]>([]);
  const [fault, setFault] = useState<string>();
  const refresh = () => store.list().then(setAll, (error) => setFault(store.whyNotKept(error)));
  useEffect(() => void refresh(), [project.keeping]);

  const remove = ({ id, title }: store.Kept) => {
    if (confirm(`Remove "${title}" from this browser? This cannot be undone.`)) {
      store.remove(id).then(refresh, project.report);
    }
  };

  if (fault) return <p class="muted small project__heading">Nothing can be kept here: {fault}</p>;
  if (all.length === 0) return null;
  return (
    <>
      <p class="small project__heading">Kept in this browser</p>
      <ul data-testid="kept">
        {all.map((kept) => {
          const isOwn = kept.id === ownProject();
          return (
            <li key={kept.id}>
              <Button look="quiet" disabled={isOwn} onClick={() => onOpen(kept.id)}>
                <span>{kept.title}</span>
                <span class="muted small">
                  {kept.detail} · {isOwn ? 'open here' : savedWhen(kept)}
                </span>
              </Button>
              {!isOwn && (
                <Button look="quiet" icon={Trash2} label={`Remove ${kept.title}`} onClick={() => remove(kept)} />
              )}
            </li>
          );
        })}
      </ul>
    </>
  );
}
