# Sourced by the other scripts: `prepare EXTRAS` makes .venv ready, and sets $root and $venv.
root=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
venv=$root/.venv

find_python() {
    for candidate in "${PYTHON:-python3}" python3.14 python3.13 python3.12 python3.11 python; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    echo "ijuconsole needs Python 3.11 or later. Install it, or name it in \$PYTHON." >&2
    return 1
}

# pip leaves an editable install uncompiled, and under PYTHONDONTWRITEBYTECODE it would stay so.
compile_sources() {
    "$venv/bin/python" -m compileall -q "$root/ijuconsole" "$root/commands" >&2
}

prepare() {
    # The stamp holds the checkout's path, because a moved environment no longer works.
    stamp=$venv/ready-$1
    if [ "$stamp" -nt "$root/pyproject.toml" ] && read -r home <"$stamp" && [ "$home" = "$root" ]
    then
        return
    fi
    echo "Installing ijuconsole into $venv (first use only) ..." >&2
    if ! "$venv/bin/pip" --version >/dev/null 2>&1; then
        python=$(find_python) || exit 1
        "$python" -m venv --clear "$venv" >&2 || exit 1
    fi
    if ! "$venv/bin/python" -m pip install --disable-pip-version-check --editable "$root[$1]" \
        </dev/null >"$venv/install.log" 2>&1
    then
        tail -n 20 "$venv/install.log" >&2
        echo "The installation failed; the whole log is $venv/install.log" >&2
        exit 1
    fi
    compile_sources
    echo "$root" >"$stamp"
    # Every set of extras includes what scripts/run needs.
    echo "$root" >"$venv/ready-plot"
}
