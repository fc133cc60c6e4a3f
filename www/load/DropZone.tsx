import { useEffect, useRef, useState } from 'preact/hooks';
import { droppedFiles } from './dropped-files.ts';

/** Makes the whole window take dropped files. */
export function DropZone({ onFiles }: { onFiles(files: File[]): void }) {
  // Entering a child fires before leaving its parent, so the drag is over the window while this is positive.
  const [depth, setDepth] = useState(0);

  const latest = useRef(onFiles);
  latest.current = onFiles;

  useEffect(() => {
    const listening = new AbortController();
    const listen = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', react?: (data: DataTransfer) => void) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        react?.(event.dataTransfer);
      };
      window.addEventListener(type, listener, listening);
    };
    listen('dragenter', () => setDepth((current) => current + 1));
    listen('dragleave', () => setDepth((current) => Math.max(0, current - 1)));
    listen('dragover');
    listen('drop', (data) => {
      setDepth(0);
      droppedFiles(data).then((files) => latest.current(files));
    });
    return () => listening.abort();
  }, []);

  if (depth === 0) return null;
  return (
    <div class="drop-zone">
      <h2>Drop your files here</h2>
      <p>Nodes, flows or distances, together or one after another. They never leave this computer.</p>
    </div>
  );
}
