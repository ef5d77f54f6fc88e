export { Expectation } from '../testing/comparison.ts';
