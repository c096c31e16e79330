#!/usr/bin/env bash
# Installs the package in an empty folder, and uses it as a user would.
# Usage: scripts/try-package.sh [git]. With "git" it installs the last commit, and else the tarball.
# Either way, it also installs the last commit globally, into temporary folders.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
folder=$(mktemp -d)
trap 'wait; rm -rf "$folder"' EXIT

# Usage: try_starters PROGRAM ENDING. The folder is empty, and no node_modules is above it.
try_starters() {
  cd "$(mktemp -d "$folder/starters-XXXX")"
  for kind in classes paths intervals points; do
    "$1" init --module "$kind.$2" --kind "$kind"
    "$1" bench "$kind.yaml" --audit --quiet >/dev/null
  done
  "$root/node_modules/.bin/tsc" --strict --checkJs --noEmit {classes,paths,intervals,points}."$2"
}

# Usage: try_global NAME SOURCE ENDING. It runs in a fresh clone, which is what "." then means.
# The cache starts empty, as a new user's does: a full one hides races between downloads and the build.
try_global() {
  git -c advice.detachedHead=false clone --quiet "$root" "$folder/$1"
  cd "$folder/$1"
  local where=(--global --prefix "$folder/$1-prefix" --cache "$folder/$1-cache")
  npm install "${where[@]}" --loglevel error --no-audit --no-fund "$2"
  npm ls "${where[@]}" --all >/dev/null
  "$folder/$1-prefix/bin/oodb-index" bench cg-figure-4 --quiet >/dev/null
  cmp results/cg-figure-4.csv results/papers/cg-figure-4.csv
  try_starters "$folder/$1-prefix/bin/oodb-index" "$3"
  echo "The package works when installed globally from $1."
}
try_global clone . ts &
from_clone=$!
try_global git "git+file://$folder/git" mjs &
from_git=$!

if [ "${1:-}" = git ]; then
  source="git+file://$root"
else
  source="$folder/$(cd "$root" && npm pack --silent --pack-destination "$folder")"
fi
mkdir "$folder/project"
cd "$folder/project"
echo '{"private": true, "type": "module"}' >package.json
npm install --silent --no-audit --no-fund "$source"
PATH="$folder/project/node_modules/.bin:$PATH"

oodb-index bench hcc-table-1 --quiet >/dev/null
cmp results/hcc-table-1.csv "$root/results/papers/hcc-table-1.csv"
oodb-index reproduce thesis-example-3.1.1 cg-figure-4 --quiet
oodb-index report results/papers
grep -q '<svg' report.html

oodb-index explain tiny-hcc-tree --out pages.svg --quiet >/dev/null
cmp pages.svg "$root/docs/pictures/tiny-hcc-tree.svg"
oodb-index init --module
"$root/node_modules/.bin/tsc" my-index.mjs --checkJs --noEmit --strict --module nodenext

oodb-index init small.yaml
oodb-index bench small.yaml --scale 0.01 --set method=postgres --index single-index --quiet >/dev/null

cat >program.ts <<'PROGRAM'
import { readResults, runSpec, type CreateIndex } from 'oodb-index';

export const empty: CreateIndex<'classes'> = () => ({ query() {} });
// @ts-expect-error If the types were missing, this would pass.
export const wrong = () => readResults(1);

const { rows } = await runSpec({ data: { objects: 100 }, workloads: { w: { type: 'point' } } });
if (rows.length === 0 || readResults('results/hcc-table-1.csv').length !== 90) throw new Error('no rows');
PROGRAM
"$root/node_modules/.bin/tsc" program.ts --strict --module nodenext --target es2023
node program.js
echo "The package works when installed from ${1:-a tarball}."
wait "$from_clone"
wait "$from_git"
