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

# Next is a peer of @varve/web, and too large for every clone. The checks that need it install it.
autoInstallPeers: false

# Any `pnpm <script>` installs first, so one command works in a fresh clone.
verifyDepsBeforeRun: install
