export const significant = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** Drops the rounding error of a sum or a product, so that 3 × 0.1 is 0.3. */
export const tidied = (value: number): number => significant(value, 14);
