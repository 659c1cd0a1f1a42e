packages:
  - packages/*
  - apps/*
  - internal/*
  - bench
  - tests
  - tools

# esbuild's binary comes in a platform package, so its install script has nothing to do.
ignoredBuiltDependencies:
  - esbuild
# The parser spreads a string's characters into one call, which overflows the stack on a long string.
patchedDependencies:
  toml-eslint-parser@1.0.3: tools/patches/toml-eslint-parser@1.0.3.patch

# Any `pnpm <script>` installs first, so one command works in a fresh clone.
verifyDepsBeforeRun: install
