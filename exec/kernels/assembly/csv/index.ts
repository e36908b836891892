// Delimited text. Reading goes from records to spans to values, and writing from values to spans to records.
export * from './format';
export * from './parse-moments';
export * from './parse-numbers';
export * from './records';
export * from './spans';
export * from './utf8';
export * from './write';
