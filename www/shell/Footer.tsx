import { useMemo } from 'preact/hooks';

export function Footer({ credit }: { credit?: string }) {
  const notices = useMemo(noticesAddress, []);
  return (
    <footer class="page muted small">
      Everything is computed in this page, and your files never leave it. Map outlines: Natural Earth.
      {credit && ` Data: ${credit}.`}{' '}
      <a href={notices} target="_blank" rel="noopener">
        Licences and notices
      </a>
    </footer>
  );
}

/** The single file carries the notices inside it. */
function noticesAddress(): string {
  const embedded = document.querySelector<HTMLTemplateElement>('#embedded-notices')?.content.textContent;
  return embedded ? URL.createObjectURL(new Blob([embedded], { type: 'text/plain;charset=utf-8' })) : 'NOTICES.txt';
}
