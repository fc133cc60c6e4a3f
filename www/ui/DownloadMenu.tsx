import { Download } from 'lucide-preact';
import { Button } from './Button.tsx';
import { useMenu } from './useMenu.ts';

export type Contents = Blob | string | Uint8Array;

export interface Downloadable {
  label: string;
  fileName: string;
  contents(): Contents | Promise<Contents>;
}

/** Hands a file to the browser's downloads. */
export function download(fileName: string, contents: Contents) {
  const blob =
    contents instanceof Blob ? contents : new Blob([contents as BlobPart], { type: 'application/octet-stream' });
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = fileName;
  link.click();
  // Some browsers read the URL only after the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

interface Props {
  label: string;
  iconOnly?: boolean;
  disabled?: boolean;
  files: Downloadable[];
  onError(error: unknown): void;
}

/** A button that unfolds a list of files, each made only when it is chosen. */
export function DownloadMenu({ label, iconOnly, disabled, files, onError }: Props) {
  const { menu, open, close, toggle } = useMenu();

  const save = async (file: Downloadable) => {
    close();
    try {
      download(file.fileName, await file.contents());
    } catch (error) {
      onError(error);
    }
  };

  return (
    <div class="menu" ref={menu}>
      <Button
        look={iconOnly ? 'quiet' : 'plain'}
        icon={Download}
        label={iconOnly ? label : undefined}
        disabled={disabled}
        aria-expanded={open}
        onClick={toggle}
      >
        {!iconOnly && label}
      </Button>
      {open && (
        <div class="menu__list">
          {files.map((file) => (
            <Button key={file.fileName} look="quiet" onClick={() => save(file)}>
              {file.label}
            </Button>
          ))}
        </div>
      )}
    </div>
  );
}
