#!/bin/bash
# The main jobs of an installed flotilla, with no checkout. scripts/checks/check-fresh-machine runs this.
set -euo pipefail
cd "$(mktemp -d)"

flotilla --version
test -s /usr/share/man/man1/flotilla.1
flotilla compare --time-limit 1 -o results
test -s results/report.html
flotilla solve builtin:duck-a4
flotilla-check --version

flotilla import /usr/share/doc/flotilla/examples/article/*.md -o article.json 2>warnings
for kind in pdf html svg png; do
  flotilla layout /usr/share/doc/flotilla/examples/article/*.md -o "article.$kind" 2>>warnings
  test -s "article.$kind"
done
grep -q 'id="flotilla-engine"' article.html
# A missing font or image loader is only a warning.
if grep -i warning warnings; then exit 1; fi
