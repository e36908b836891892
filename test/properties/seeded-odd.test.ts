import { testHalfOfProperties } from '../support/seeded.js';

await testHalfOfProperties(1);
