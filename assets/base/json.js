/* Comparing values that travel as JSON. */
const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);
