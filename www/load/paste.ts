export const NO_CELLS = 'The clipboard holds no table. Copy cells in a spreadsheet, headers included, and paste again.';

/** Copied cells as a file, under a name that no held file has. Text of less than two lines is no table. */
export function pastedFile(text: string, taken: string[]): File | undefined {
  if (!/[\r\n]/.test(text.trim())) return undefined;
  let name = 'Pasted cells';
  for (let number = 2; taken.includes(name); number++) name = `Pasted cells ${number}`;
  return new File([text], name);
}
