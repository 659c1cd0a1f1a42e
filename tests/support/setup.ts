import fc from 'fast-check'

// Every property test is seeded. SEED and RUNS explore further.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261220), numRuns: Number(process.env.RUNS ?? 300) })
