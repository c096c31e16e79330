#!/usr/bin/env bash
# Installs the package in an empty folder, and uses it as a user would.
# Usage: scripts/try-package.sh [git]. With "git" it installs the last commit, and else the tarball.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

if [ "${1:-}" = git ]; then
  source="git+file://$root"
else
  source="$folder/$(cd "$root" && npm pack --silent --pack-destination "$folder")"
fi
cd "$folder"
echo '{"private": true, "type": "module"}' >package.json
npm install --silent --no-audit --no-fund "$source"
PATH="$folder/node_modules/.bin:$PATH"

oodb-index bench hcc-table-1 --quiet >/dev/null
cmp results/hcc-table-1.csv "$root/results/papers/hcc-table-1.csv"
oodb-index reproduce thesis-example-3.1.1 cg-figure-4 --quiet
oodb-index report results/papers
grep -q '<svg' report.html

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
