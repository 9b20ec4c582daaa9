- id: symlint
  name: symlint
  description: Find unsafe uses of symbols and computed keys in JavaScript and TypeScript.
  entry: symlint --force-exclude --with-importers
  # pre-commit hides the output of a hook that passes.
  args: [--deny-warnings]
  language: rust
  files: '(?i)\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)$'
  # symlint runs its own threads, which share what they learn about imports.
  require_serial: true

- id: symlint-fix
  name: symlint --fix
  description: Apply symlint's safe fixes, and report what is left.
  entry: symlint --force-exclude --with-importers --fix
  args: [--deny-warnings]
  language: rust
  files: '(?i)\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)$'
  require_serial: true

- id: symlint-system
  name: symlint
  description: Find unsafe uses of symbols and computed keys in JavaScript and TypeScript. Uses the installed symlint.
  entry: symlint --force-exclude --with-importers
  args: [--deny-warnings]
  language: system
  files: '(?i)\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)$'
  require_serial: true

- id: symlint-fix-system
  name: symlint --fix
  description: Apply symlint's safe fixes, and report what is left. Uses the installed symlint.
  entry: symlint --force-exclude --with-importers --fix
  args: [--deny-warnings]
  language: system
  files: '(?i)\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)$'
  require_serial: true
