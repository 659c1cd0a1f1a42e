type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

/** Compiles only if the two types are identical. An assignment would also let `any` and `never` through. */
export function sameType<A, B>(_proof: Same<A, B>): void {}
