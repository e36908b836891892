/** Writes docs/functions.md from the function table. With `--check`, it only fails if the page is stale. */
import { loadTwins } from '../test/support/twins/declare.js';
import { loadFamilies } from './function-reference/families.js';
import { pageOf } from './function-reference/page.js';
import { writePages } from './generated-pages.js';

writePages('docs:functions', [['docs/functions.md', pageOf(await loadFamilies(), await loadTwins())]]);
