import { ClipboardPaste } from 'lucide-preact';
import { useLayoutEffect } from 'preact/hooks';
import { Button } from '../ui/Button.tsx';
import type { Loader } from './useLoader.ts';

const TEXT_FIELDS = 'textarea, input:not([type=file], [type=checkbox], [type=radio], [type=range])';

const NO_ACCESS = 'The browser keeps the clipboard from this button. Press Ctrl+V, or ⌘V on a Mac, instead.';

/** Takes cells from the clipboard: on a click, or on a paste anywhere outside a text field. */
export function PasteButton({ loader }: { loader: Loader }) {
  useLayoutEffect(() => {
    const onPaste = (event: ClipboardEvent) => {
      const { target, clipboardData } = event;
      if (!clipboardData || (target instanceof Element && target.matches(TEXT_FIELDS))) return;
      event.preventDefault();
      // A spreadsheet puts a picture of the cells beside their text.
      const files = [...clipboardData.files].filter((file) => !file.type.startsWith('image/'));
      if (files.length > 0) loader.openFiles(files);
      else loader.openCells(clipboardData.getData('text/plain'));
    };
    window.addEventListener('paste', onPaste);
    return () => window.removeEventListener('paste', onPaste);
  });

  const readClipboard = async () => {
    try {
      loader.openCells(await navigator.clipboard.readText());
    } catch {
      loader.showError(NO_ACCESS);
    }
  };

  return <Button icon={ClipboardPaste} label="Paste cells from a spreadsheet" onClick={readClipboard} />;
}
