packages:
  - packages/*
  - apps/*
  - bench
  - tests
  - tools

# Any `pnpm <script>` installs first, so one command works in a fresh clone.
verifyDepsBeforeRun: install

# esbuild's binary comes in a platform package, so its install script has nothing to do.
ignoredBuiltDependencies:
  - esbuild
