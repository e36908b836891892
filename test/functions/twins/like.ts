import { column, type Twins, texts } from '../../support/twins/declare.js';

const subjects = column('string', ['', 'a', 'A', 'ab', 'abc', 'bAb', 'a%', 'a\nb', 'É', 'é', '😀', 'a😀b']);
const patterns = texts('', '%', '_', 'a', 'a%', '%b', '%A%', '_b_', 'a_b', '%_%_', 'a%b', 'é', 'a\\%');

export const twins: Twins = {
  'str.like': { args: [subjects, patterns] },
  'str.ilike': { args: [subjects, patterns] },
};
