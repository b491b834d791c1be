#!/usr/bin/env bash
# Installs the package outside the checkout, from a tarball and from a git URL (which sees only what is committed).
# Each install must run the main job, every ILP back end and a user's study, and give a TypeScript program its types.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

check_install() {
  mkdir "$work/$1"
  cd "$work/$1"
  echo '{ "type": "module", "private": true }' >package.json
  npm install --silent "$2"
  npx infostation run paper >tables.txt 2>log.txt || { cat log.txt && exit 1; }
  grep -q 'Theorem 5.2' tables.txt
  test -s results/paper/report.html

  # The first bound here is 2, so only a back end that runs leads to a proof of 3.
  printf '5\n100\n34\n34\n34\n34\n35\n' >thirds.txt
  solve_with() { npx infostation solve thirds.txt --algorithm ilp --backend "$1" 2>/dev/null; }
  for backend in highs glpk; do
    solve_with "$backend" | grep "word of the $backend" >/dev/null
  done
  # The evidence never names jslp, since the engine proves its claims again.
  solve_with jslp | grep "3 servers, proven optimal" >/dev/null

  npx infostation init study >/dev/null
  npx infostation solve thirds.txt --algorithm study/my-rule.ts >/dev/null 2>&1

  cat >program.ts <<'PROGRAM'
import { check, generate, solve, type Result } from 'infostation';
const instance = generate('greedy-tight', { k: 4 });
const result: Result = await solve(instance);
// @ts-expect-error A count of colors is no string.
const wrong: string = result.colors;
if (result.colors !== 4 || !check(instance, result).valid) throw new Error(`wrong result ${wrong}`);
PROGRAM
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 program.ts study/*.ts
  node program.js
  echo "The install from the $1 works."
}

(cd "$root" && npm pack --silent --pack-destination "$work" >/dev/null)
check_install tarball "$work"/infostation-*.tgz
check_install git-url "git+file://$root"
