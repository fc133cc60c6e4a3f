import { Button } from '../ui/Button.tsx';
import type { Loading } from './useTask.ts';

export function LoadingBar({ loading, onCancel }: { loading: Loading; onCancel(): void }) {
  return (
    <div class="loading card" role="status" data-testid="loading">
      <span>{loading.what}…</span>
      <progress aria-label={loading.what} {...(loading.progress ? { value: loading.progress } : {})} />
      <Button onClick={onCancel}>Cancel</Button>
    </div>
  );
}
