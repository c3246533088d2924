# Sourced by the other scripts: `set_up EXTRAS` puts crmgraph in .venv, and .venv on the PATH.
set -eu
cd "$(dirname "$0")/.."

set_up() {
    python=${PYTHON:-python3}
    "$python" -c 'import sys; sys.version_info >= (3, 11) or sys.exit("needs Python 3.11 or later: set PYTHON to one")'
    [ -x .venv/bin/pip ] || "$python" -m venv .venv
    echo "Installing crmgraph$1 in .venv" >&2
    .venv/bin/pip install --quiet --disable-pip-version-check --editable ".$1"
    PATH="$PWD/.venv/bin:$PATH"
}
