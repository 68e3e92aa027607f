#!/usr/bin/env bash
# Installs the last commit in both ways, outside the checkout, and runs each from a read-only install.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
demo=""
trap '[[ -z $demo ]] || kill "$demo"; chmod -R u+w "$work"; rm -rf "$work"' EXIT
cd "$work"

try() {
    local environment=$1 examples address page
    examples=$("$environment/bin/python" -B -c 'from shipconfig import EXAMPLES; print(EXAMPLES)')
    [[ $examples == "$work"/* ]]
    chmod -R a-w "$environment/"
    touch started
    export NUMBA_CACHE_DIR=$2
    "$environment/bin/keelwatch" calc "$examples/tanker" "$examples/tanker/conditions/part-load.toml" --pdf calc.pdf | tail -1
    "$environment/bin/keelwatch" survey "$examples/ferry" --all --pdf survey.pdf | tail -1
    "$environment/bin/keelwatch" demo --listen 127.0.0.1:0 >demo.log &
    demo=$!
    until address=$(grep -o 'http://[^ ]*' demo.log); do
        kill -0 "$demo"
        sleep 1
    done
    for page in "" manual static/js/pages/plan/editor.js api/v1/status; do
        python3 -c 'import sys, urllib.request as u; u.build_opener(u.ProxyHandler({})).open(sys.argv[1])' "$address$page"
    done
    kill "$demo"
    wait "$demo"
    demo=""
    # Root may write anywhere, so look as well that nothing was.
    [[ -z $(find "$environment/" -newer started -type f) ]]
}

echo "From wheels, with no index, by systemd/install.sh"
git clone --quiet "$project" source
python3 -m venv builder
builder/bin/pip wheel --quiet --constraint source/constraints.txt --wheel-dir wheels ./source
source/systemd/install.sh wheels --root "$work/board" --ship source/shipconfig/examples/ferry --kiosk | tail -1
try "$work/board/opt/keelwatch" "$work/board/var/cache/keelwatch"

echo "From git"
python3 -m venv from-git
from-git/bin/pip install --quiet --constraint source/constraints.txt "git+file://$project"
try "$work/from-git" "$work/cache"
echo "Both installs work."
