/** The files of a drop, with those that lie directly in a folder in the place of that folder. */
export async function droppedFiles(data: DataTransfer): Promise<File[]> {
  // The browser gives all of this up once the event is over, so it is taken before anything is awaited.
  const items = [...data.items].filter(({ kind }) => kind === 'file');
  const unpacked = [...data.files].map(async (file, place) => {
    const entry = items[place]?.webkitGetAsEntry();
    const inside = entry?.isDirectory ? await filesIn(entry as FileSystemDirectoryEntry).catch(() => []) : [];
    // A folder that gives nothing is left for the reader to explain.
    return inside.length > 0 ? inside : [file];
  });
  return (await Promise.all(unpacked)).flat();
}

async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const next = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  const entries: FileSystemEntry[] = [];
  for (let some = await next(); some.length > 0; some = await next()) entries.push(...some);
  const files = entries.filter((entry): entry is FileSystemFileEntry => entry.isFile);
  files.sort((a, b) => (a.name < b.name ? -1 : 1));
  return Promise.all(files.map((entry) => new Promise<File>((resolve, reject) => entry.file(resolve, reject))));
}
