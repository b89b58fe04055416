/** What a policy may cost. Each limit is checked while compiling, so deciding never refuses. */

export const MAX_BYTES = 2 ** 20;

/** Each bracket and each `not` opens a level. */
export const MAX_NESTING = 64;

/** Steps spent on finding which categories imply which. A step looks at one operand. */
export const MAX_WORK = 100_000_000;
