#!/bin/sh
# The unit tests of the Python module, against the shared library beside the program that ARCGUARD names.
set -u
ARCGUARD_LIBRARY=$(dirname "${ARCGUARD:?set ARCGUARD to the absolute path of the program}")/.libs/libarcguard.so
PYTHONPATH=$(cd "$(dirname "$0")/../python" && pwd)
export ARCGUARD_LIBRARY PYTHONPATH PYTHONDONTWRITEBYTECODE=1
# glibc counts the blocks in this cache as in use, which would look like a leak.
export GLIBC_TUNABLES=glibc.malloc.tcache_count=0

skip() {
    echo "1..0 # SKIP $1"
    exit 0
}

# The system's Python is the one that has the system's NumPy and Shapely.
python=${PYTHON:-$(command -v /usr/bin/python3 || echo python3)}
"$python" -c 'import sys; sys.exit(sys.version_info < (3, 10))' 2>/dev/null || skip "there is no Python 3.10 or later"
[ -f "$ARCGUARD_LIBRARY" ] || skip "there is no shared library"
! grep -qE '__(a|t|m|ub)san_' "$ARCGUARD_LIBRARY" || skip "Python cannot load a library with sanitizers"
exec "$python" "$PYTHONPATH/tests/run.py"
