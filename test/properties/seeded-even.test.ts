import { testHalfOfProperties } from '../support/property-tests.js';

await testHalfOfProperties(0);
