import { Trash2 } from 'lucide-preact';
import { useEffect, useState } from 'preact/hooks';
import { Button } from '../ui/Button.tsx';
import { plural } from '../ui/format.ts';
import * as store from './store.ts';
import { ownProject } from './tabs.ts';
import type { ProjectControl } from './useProject.ts';

export function savedWhen({ savedAt }: store.Kept): string {
  return new Date(savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

/** The projects that this browser keeps, each with its versions from before a correction of the data. */
export function KeptList({ project, onOpen }: { project: ProjectControl; onOpen(id: string): void }) {
  const [all, setAll] = useState<store.Kept[]>([]);
  const [fault, setFault] = useState<string>();
  const refresh = () => store.list().then(setAll, (error) => setFault(store.whyNotKept(error)));
  useEffect(() => void refresh(), [project.keeping]);

  const remove = (what: string, records: store.Kept[]) => {
    if (confirm(`Remove ${what} from this browser? This cannot be undone.`)) {
      Promise.all(records.map(({ id }) => store.remove(id))).then(refresh, project.report);
    }
  };

  if (fault) return <p class="muted small project__heading">Nothing can be kept here: {fault}</p>;
  if (all.length === 0) return null;
  return (
    <>
      <p class="small project__heading">Kept in this browser</p>
      <ul data-testid="kept">
        {store.latestOf(all).map((kept) => {
          const versions = all.filter((other) => store.projectOf(other) === store.projectOf(kept));
          const others = versions.slice(1);
          const isOpen = versions.some(({ id }) => id === ownProject());
          const whole = `"${kept.title}"${others.length > 0 ? ' with all its versions' : ''}`;
          return (
            <li key={kept.id}>
              <Row
                kept={kept}
                title={kept.title}
                onOpen={onOpen}
                onRemove={isOpen ? undefined : () => remove(whole, versions)}
              />
              {others.length > 0 && (
                <details class="fold small">
                  <summary>{plural(others.length, 'other version')}</summary>
                  {others.map((other) => (
                    <Row
                      key={other.id}
                      kept={other}
                      title={other.files ?? other.title}
                      onOpen={onOpen}
                      onRemove={() => remove(`this version of "${other.title}"`, [other])}
                    />
                  ))}
                </details>
              )}
            </li>
          );
        })}
      </ul>
    </>
  );
}

interface RowProps {
  kept: store.Kept;
  title: string;
  onOpen(id: string): void;
  onRemove?(): void;
}

function Row({ kept, title, onOpen, onRemove }: RowProps) {
  const isOwn = kept.id === ownProject();
  return (
    <div class="project__row">
      <Button look="quiet" disabled={isOwn} onClick={() => onOpen(kept.id)}>
        <span>{title}</span>
        <span class="muted small">
          {kept.detail} · {isOwn ? 'open here' : savedWhen(kept)}
        </span>
      </Button>
      {!isOwn && onRemove && <Button look="quiet" icon={Trash2} label={`Remove ${title}`} onClick={onRemove} />}
    </div>
  );
}
