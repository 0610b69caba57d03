#!/bin/sh
# From a table of PostGIS to guards and back, as in doc/batches.md.  The server is the test's own: it lives in a temporary
# directory, and listens only on a socket there.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/support/cli.sh"

# Prints the programs' directory of a PostgreSQL that has PostGIS.
find_server() {
    for control in /usr/share/postgresql/*/extension/postgis.control; do
        version=${control#/usr/share/postgresql/}
        found=/usr/lib/postgresql/${version%%/*}/bin
        [ -f "$control" ] && [ -x "$found/initdb" ] && echo "$found" && return
    done
    return 1
}

# The server refuses to run as root.
as_owner() {
    if [ "$(id -u)" -eq 0 ]; then (cd "$home" && runuser -u nobody -- "$@"); else "$@"; fi
}

stop_server() {
    as_owner "$bin/pg_ctl" -D "$home/data" -m immediate stop || :
    rm -rf "$home"
}

start_server() {
    # shellcheck disable=SC2046 # a list of names
    unset $(env | sed -n 's/^\(PG[A-Z_]*\)=.*/\1/p') home
    bin=$(find_server)
    home=$(mktemp -d /tmp/arcguard-postgis.XXXXXX)
    trap stop_server EXIT
    trap 'exit 1' HUP INT TERM
    [ "$(id -u)" -ne 0 ] || chown nobody "$home"
    as_owner "$bin/initdb" -D "$home/data" -U tester -A trust -E UTF8 --no-locale --no-sync
    as_owner "$bin/pg_ctl" -D "$home/data" -l "$home/log" -w -o "-c listen_addresses= -c fsync=off -k $home" start
}

sql() {
    "$bin/psql" -X -q -At -v ON_ERROR_STOP=1 -h "$home" -U tester -d postgres "$@"
}

test_guards_join_back_to_their_buildings() {
    need PostGIS find_server
    start_server
    sql <<'SQL'
CREATE EXTENSION postgis;
CREATE TABLE buildings (id integer PRIMARY KEY, geom geometry(Geometry, 28992));
INSERT INTO buildings SELECT id, ST_Translate(ST_GeomFromText(wkt, 28992), 155000.1, 463000.7) FROM (VALUES
    (7, 'CURVEPOLYGON(COMPOUNDCURVE((0 6,0 0,8 0),CIRCULARSTRING(8 0,11 3,8 6),(8 6,0 6)))'),
    (-8, 'CURVEPOLYGON(CIRCULARSTRING(25 0,23 4,20 5,15 0,25 0))'),
    (9, 'MULTISURFACE(((30 0,34 0,34 4,30 0)),CURVEPOLYGON(COMPOUNDCURVE((40 0,44 0),CIRCULARSTRING(44 0,42 2,40 0))))'),
    (10, 'CURVEPOLYGON((50 0,59 0,59 9,50 9,50 0),CIRCULARSTRING(53 4,56 4,53 4))'),
    (11, NULL)) AS shapes (id, wkt);
CREATE TABLE guards (geom geometry, record bigint, part integer, id integer, guard integer, type text,
                     "from" integer, "to" integer, crs text, approximated float8);
SQL
    sql -c 'COPY (SELECT id, geom FROM buildings) TO STDOUT WITH (FORMAT csv, HEADER)' |
        run 0 guard - --id id --guards edge --verify --to csv
    sql -c 'COPY guards FROM STDIN WITH (FORMAT csv, HEADER)' <out
    # Every guard lies along a wall of its own building, and some along a curved one.
    sql -F ' ' >out <<'SQL'
SELECT id, count(DISTINCT part), min(crs),
       bool_and(ST_Covers(ST_Buffer(ST_Boundary(ST_CurveToLine(b.geom)), 0.01), ST_SetSRID(ST_CurveToLine(g.geom), 28992)))
FROM buildings b JOIN guards g USING (id) GROUP BY id ORDER BY id;
SELECT bool_and(ST_HasArc(geom)) FROM guards WHERE id = -8;
SQL
    is out "$(printf '%s EPSG:28992 t\n' '-8 1' '7 1' '9 2' '10 1' && echo t)"
}

run_tests
