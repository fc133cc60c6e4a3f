const tasks = new Set<() => void>();

/** Has work that is under way put into the open project before another takes its place. Gives the way to call it off. */
export function beforeLeaving(task: () => void): () => void {
  tasks.add(task);
  return () => tasks.delete(task);
}

export function wrapUp() {
  for (const task of tasks) {
    tasks.delete(task);
    task();
  }
}
