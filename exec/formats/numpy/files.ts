/** The names of the files in an NPZ archive or a folder of arrays. The layout is described in docs/other-formats.md. */

export const NPY = '.npy';
export const MANIFEST_FILE = '_lazuli.json';
/** What follows a column's name in that of its null mask. */
export const VALID = '.valid';
/** And in that of how many zeros each value ends in, since NumPy would take those for padding. */
export const ZEROS = '.zeros';
