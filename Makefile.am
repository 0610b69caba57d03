ACLOCAL_AMFLAGS = -I m4

AM_CPPFLAGS = -D_POSIX_C_SOURCE=200809L -I$(srcdir)/lib -DTEST_DATA='"$(abs_srcdir)/tests"'
AM_CFLAGS = $(BASE_CFLAGS)
# `make WERROR=-Werror` turns warnings in the library and the command into errors.
strict_cflags = $(BASE_CFLAGS) $(STRICT_CFLAGS) $(WERROR)

# ---- The library ----

include_HEADERS = lib/arcguard.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = arcguard.pc

lib_LTLIBRARIES = libarcguard.la
libarcguard_la_SOURCES =
libarcguard_la_LIBADD = libinternal.la
# current:revision:age, by libtool's rules and apart from the release.
libarcguard_la_LDFLAGS = -version-info 0:0:0 -no-undefined

# The same code as an archive, in which the tests reach the hidden symbols.
noinst_LTLIBRARIES = libinternal.la
libinternal_la_CFLAGS = $(strict_cflags)
# One set of objects serves both the shared and the static library, which halves the build.
libinternal_la_LIBTOOLFLAGS = --tag=disable-static
libinternal_la_SOURCES = \
	algo/area.c \
	algo/area.h \
	algo/bounds.c \
	algo/bounds.h \
	algo/builder.c \
	algo/builder.h \
	algo/builder_finish.c \
	algo/builder_points.h \
	algo/cells.c \
	algo/cells.h \
	algo/chains.c \
	algo/chains.h \
	algo/chords.c \
	algo/chords.h \
	algo/contacts.c \
	algo/contacts.h \
	algo/containment.c \
	algo/containment.h \
	algo/cover/bounds.h \
	algo/cover/brake.h \
	algo/cover/cover.c \
	algo/cover/cover.h \
	algo/cover/exact.c \
	algo/cover/exact.h \
	algo/cover/isolate.c \
	algo/cover/isolate.h \
	algo/cover/local.c \
	algo/cover/local.h \
	algo/cover/matrix.c \
	algo/cover/matrix.h \
	algo/cover/packing.c \
	algo/cover/prices.c \
	algo/cover/reduce.c \
	algo/cover/reduce.h \
	algo/cover/relaxation.c \
	algo/cover/solver.c \
	algo/cover/solver.h \
	algo/description.c \
	algo/description.h \
	algo/dominance.c \
	algo/dominance.h \
	algo/dominance_rules.c \
	algo/dominance_rules.h \
	algo/exact_blocks.c \
	algo/exact_blocks.h \
	algo/fault.h \
	algo/fewest/candidates.c \
	algo/fewest/candidates.h \
	algo/fewest/diagonals.c \
	algo/fewest/fewest.h \
	algo/fewest/greedy.c \
	algo/fewest/ledger.c \
	algo/fewest/ledger.h \
	algo/fewest/minimum.c \
	algo/fewest/paths.c \
	algo/fewest/paths.h \
	algo/fewest/search.c \
	algo/fewest/search.h \
	algo/fewest/witnesses.c \
	algo/fewest/witnesses.h \
	algo/forest.h \
	algo/front.c \
	algo/front.h \
	algo/gallery.c \
	algo/gallery.h \
	algo/generate/curved.c \
	algo/generate/degenerate.c \
	algo/generate/galleries.h \
	algo/generate/graphs.c \
	algo/generate/graphs.h \
	algo/generate/monotone.c \
	algo/generate/polygon.c \
	algo/generate/polygon.h \
	algo/generate/random.h \
	algo/generate/ties.c \
	algo/generate/ties.h \
	algo/generate/worst.c \
	algo/graph.c \
	algo/graph.h \
	algo/guards.c \
	algo/guards.h \
	algo/holes.c \
	algo/holes.h \
	algo/induction.c \
	algo/induction.h \
	algo/induction_guards.c \
	algo/induction_pieces.c \
	algo/induction_pieces.h \
	algo/memory.c \
	algo/memory.h \
	algo/monotone.h \
	algo/monotone_direction.c \
	algo/monotone_guards.c \
	algo/monotone_walk.c \
	algo/monotone_walk.h \
	algo/outline.c \
	algo/outline.h \
	algo/query_kind.h \
	algo/seams.c \
	algo/seams.h \
	algo/shape.c \
	algo/shape.h \
	algo/sight/beam.c \
	algo/sight/beam.h \
	algo/sight/border.c \
	algo/sight/border.h \
	algo/sight/clip.c \
	algo/sight/gaps.c \
	algo/sight/gaps.h \
	algo/sight/glance.c \
	algo/sight/glance.h \
	algo/sight/location.c \
	algo/sight/location.h \
	algo/sight/map.c \
	algo/sight/map.h \
	algo/sight/measure.c \
	algo/sight/measure.h \
	algo/sight/obstacle.c \
	algo/sight/obstacle.h \
	algo/sight/patch.c \
	algo/sight/patch.h \
	algo/sight/probe.c \
	algo/sight/probe.h \
	algo/sight/rank.c \
	algo/sight/rank.h \
	algo/sight/region.c \
	algo/sight/region.h \
	algo/sight/rings.c \
	algo/sight/rings.h \
	algo/sight/strips.c \
	algo/sight/strips.h \
	algo/sight/view.c \
	algo/sight/view.h \
	algo/sight/walk.c \
	algo/sight/walk.h \
	algo/sight/watch.c \
	algo/sight/watch.h \
	algo/sight/witness.c \
	algo/sweep.c \
	algo/sweep.h \
	algo/tiling.c \
	algo/tiling.h \
	algo/tiling_check.c \
	algo/tiling_check.h \
	algo/triangulation.c \
	algo/triangulation.h \
	lib/arc_flaw.h \
	lib/arcguard.h \
	lib/bench/bench.c \
	lib/bench/measure.c \
	lib/bench/plain.c \
	lib/bench/plain.h \
	lib/bench/plain_array.h \
	lib/bench/race.c \
	lib/bench/race.h \
	lib/bench/standard.c \
	lib/bench/table.c \
	lib/bench/table.h \
	lib/builder.c \
	lib/context.c \
	lib/context.h \
	lib/coverage.c \
	lib/drawing/angles.c \
	lib/drawing/arrange.c \
	lib/drawing/bezier.c \
	lib/drawing/box_tree.c \
	lib/drawing/box_tree.h \
	lib/drawing/conic_fit.c \
	lib/drawing/conic_fit.h \
	lib/drawing/curves.c \
	lib/drawing/curves.h \
	lib/drawing/drawing.c \
	lib/drawing/drawing.h \
	lib/drawing/faces.c \
	lib/drawing/feed.c \
	lib/drawing/linework.c \
	lib/drawing/linework.h \
	lib/drawing/loop_index.c \
	lib/drawing/loop_index.h \
	lib/drawing/loops.h \
	lib/drawing/nesting.c \
	lib/drawing/open_ends.c \
	lib/drawing/regions.c \
	lib/drawing/snap.c \
	lib/fewest.c \
	lib/fewest.h \
	lib/gallery.c \
	lib/generate.c \
	lib/graph.c \
	lib/guards.c \
	lib/hard_queries.c \
	lib/hard_queries.h \
	lib/methods.c \
	lib/objects.h \
	lib/parse.c \
	lib/picture/conic.c \
	lib/picture/conic.h \
	lib/picture/draw_fault.c \
	lib/picture/draw_graph.c \
	lib/picture/draw_guards.c \
	lib/picture/draw_numbers.c \
	lib/picture/draw_sight.c \
	lib/picture/draw_walls.c \
	lib/picture/markup.c \
	lib/picture/markup.h \
	lib/picture/measure.c \
	lib/picture/measure.h \
	lib/picture/picture.c \
	lib/picture/picture.h \
	lib/picture/plan.c \
	lib/picture/plan.h \
	lib/picture/sheet.c \
	lib/posts.c \
	lib/posts.h \
	lib/predicates.c \
	lib/query.c \
	lib/query.h \
	lib/read/arcs.c \
	lib/read/cells.c \
	lib/read/cells.h \
	lib/read/dxf.c \
	lib/read/dxf_draw.c \
	lib/read/dxf_entity.c \
	lib/read/dxf_hatch.c \
	lib/read/dxf_hatch.h \
	lib/read/dxf_layout.c \
	lib/read/dxf_layout.h \
	lib/read/dxf_model.c \
	lib/read/dxf_model.h \
	lib/read/dxf_names.c \
	lib/read/dxf_pairs.c \
	lib/read/dxf_pairs.h \
	lib/read/dxf_sections.c \
	lib/read/dxf_trace.c \
	lib/read/edge.c \
	lib/read/edge.h \
	lib/read/encoding.c \
	lib/read/encoding.h \
	lib/read/environment.c \
	lib/read/format.c \
	lib/read/format.h \
	lib/read/geojson.c \
	lib/read/geojson_record.c \
	lib/read/geojson_record.h \
	lib/read/graph_json.c \
	lib/read/graph_reading.c \
	lib/read/graph_reading.h \
	lib/read/graphml.c \
	lib/read/graphs.c \
	lib/read/guard_reading.h \
	lib/read/guards.c \
	lib/read/guards_json.c \
	lib/read/json.c \
	lib/read/json.h \
	lib/read/json_polygon.c \
	lib/read/json_polygon.h \
	lib/read/json_tape.c \
	lib/read/json_tape.h \
	lib/read/layers.c \
	lib/read/layers.h \
	lib/read/numeral.c \
	lib/read/numeral.h \
	lib/read/operands.c \
	lib/read/operands.h \
	lib/read/options.c \
	lib/read/options.h \
	lib/read/pol.c \
	lib/read/queries.c \
	lib/read/reader.c \
	lib/read/reading.c \
	lib/read/rings.c \
	lib/read/source.c \
	lib/read/source.h \
	lib/read/source_stream.c \
	lib/read/spreadsheet.c \
	lib/read/spreadsheet.h \
	lib/read/sql_polygon.c \
	lib/read/sql_polygon.h \
	lib/read/svg.c \
	lib/read/svg_frame.c \
	lib/read/svg_frame.h \
	lib/read/svg_path.c \
	lib/read/svg_scan.c \
	lib/read/svg_scan.h \
	lib/read/svg_shapes.c \
	lib/read/svg_shapes.h \
	lib/read/svg_style.c \
	lib/read/svg_style.h \
	lib/read/svg_tree.c \
	lib/read/svg_tree.h \
	lib/read/svg_walk.c \
	lib/read/svg_walk.h \
	lib/read/table.c \
	lib/read/table.h \
	lib/read/table_layout.c \
	lib/read/table_layout.h \
	lib/read/table_points.c \
	lib/read/table_row.c \
	lib/read/table_row.h \
	lib/read/triangle_json.c \
	lib/read/triangle_reading.h \
	lib/read/triangles.c \
	lib/read/wkb.c \
	lib/read/wkb.h \
	lib/read/wkb_file.c \
	lib/read/wkt.c \
	lib/read/wkt.h \
	lib/read/wkt_ring.c \
	lib/read/wkt_text.c \
	lib/read/wkt_text.h \
	lib/read/xml.c \
	lib/read/xml.h \
	lib/read/xml_store.c \
	lib/read/xml_store.h \
	lib/triangles.c \
	lib/triangles.h \
	lib/visible.c \
	lib/write/arcs.c \
	lib/write/circle.c \
	lib/write/circle.h \
	lib/write/decimal.c \
	lib/write/decimal.h \
	lib/write/dxf.c \
	lib/write/geojson.c \
	lib/write/outline.c \
	lib/write/outline.h \
	lib/write/pen.c \
	lib/write/pen.h \
	lib/write/pieces.c \
	lib/write/pieces.h \
	lib/write/svg.c \
	lib/write/wkt.c \
	lib/write/writer.c \
	predicates/affine.c \
	predicates/affine.h \
	predicates/apart.c \
	predicates/arc.c \
	predicates/arc.h \
	predicates/area.c \
	predicates/area.h \
	predicates/array.c \
	predicates/array.h \
	predicates/array_avx2.c \
	predicates/array_lanes.h \
	predicates/array_portable.c \
	predicates/ball.h \
	predicates/direction.c \
	predicates/direction.h \
	predicates/enclosure.h \
	predicates/exact.h \
	predicates/grid.c \
	predicates/grid.h \
	predicates/hull.c \
	predicates/hull.h \
	predicates/meet.c \
	predicates/meet.h \
	predicates/meet_exact.c \
	predicates/meet_filter.c \
	predicates/meet_place.c \
	predicates/meet_stages.h \
	predicates/number.c \
	predicates/number.h \
	predicates/piece.c \
	predicates/point.c \
	predicates/point.h \
	predicates/room.c \
	predicates/room.h \
	predicates/room_filter.c \
	predicates/room_filter.h \
	predicates/rounding.c \
	predicates/rounding.h \
	predicates/sight/arena.c \
	predicates/sight/arena.h \
	predicates/sight/blend.c \
	predicates/sight/blend.h \
	predicates/sight/common_tangent.c \
	predicates/sight/construct.c \
	predicates/sight/decide.c \
	predicates/sight/formulas.h \
	predicates/sight/quartic.c \
	predicates/sight/quartic.h \
	predicates/sight/radicals.c \
	predicates/sight/radicals.h \
	predicates/sight/real.c \
	predicates/sight/real.h \
	predicates/sight/real_node.h \
	predicates/sight/real_roots.c \
	predicates/sight/real_sign.c \
	predicates/sight/rebuild.c \
	predicates/sight/sight.h \
	predicates/sight/strip.c \
	predicates/sight/strip.h \
	predicates/sight/strip_formulas.h \
	predicates/sight/strip_values.c \
	predicates/sight/tangent.c \
	predicates/sight/tangent.h \
	predicates/sight/tie_memo.c \
	predicates/sight/tie_memo.h \
	predicates/site.c \
	predicates/site.h \
	predicates/site_numbers.c \
	predicates/site_numbers.h \
	predicates/slope.c \
	predicates/slope.h \
	predicates/sort.c \
	predicates/sort.h \
	predicates/stats.h \
	predicates/stroke.c \
	predicates/stroke.h \
	predicates/stroke_box.c \
	predicates/stroke_foot.c \
	predicates/stroke_forms.c \
	predicates/stroke_loop.c \
	predicates/stroke_meet.c \
	predicates/stroke_order.c \
	predicates/stroke_place.h \
	predicates/stroke_views.c \
	predicates/stroke_views.h \
	predicates/sturm.c \
	predicates/sturm.h \
	predicates/surd.c \
	predicates/surd.h \
	predicates/vec.c \
	predicates/vec.h

# ---- The command ----

# Linked with the archive, so that it is the real program before it is installed, and no wrapper of libtool's.
bin_PROGRAMS = arcguard
arcguard_CFLAGS = $(strict_cflags)
arcguard_LDADD = libinternal.la
arcguard_SOURCES = \
	cli/batch.c \
	cli/batch.h \
	cli/bench.c \
	cli/bench_plot.c \
	cli/bench_plot.h \
	cli/bench_table.c \
	cli/bench_table.h \
	cli/check.c \
	cli/clock.h \
	cli/command.h \
	cli/convert.c \
	cli/cores.c \
	cli/cores.h \
	cli/coverage.c \
	cli/coverage.h \
	cli/distance.c \
	cli/distance.h \
	cli/document.c \
	cli/document.h \
	cli/document_formats.c \
	cli/dominate.c \
	cli/draw.c \
	cli/entry.c \
	cli/entry.h \
	cli/exit.c \
	cli/exit.h \
	cli/files.c \
	cli/files.h \
	cli/generate.c \
	cli/guard.c \
	cli/guards.c \
	cli/guards.h \
	cli/json.c \
	cli/json.h \
	cli/list.c \
	cli/main.c \
	cli/minimum.c \
	cli/minimum.h \
	cli/options.c \
	cli/options.h \
	cli/panels.c \
	cli/panels.h \
	cli/pipeline.c \
	cli/pipeline.h \
	cli/predicate.c \
	cli/progress.c \
	cli/progress.h \
	cli/report.c \
	cli/report.h \
	cli/suggest.c \
	cli/suggest.h \
	cli/supply.c \
	cli/supply.h \
	cli/text.c \
	cli/text.h \
	cli/triangulate.c \
	cli/verify_guards.c \
	cli/verify_predicates.c \
	cli/verify_triangles.c \
	cli/visible.c

man1_MANS = arcguard.1
CLEANFILES = arcguard.1
arcguard.1: arcguard$(EXEEXT) install/man.sh
	$(AM_V_GEN)$(SHELL) $(srcdir)/install/man.sh ./arcguard$(EXEEXT) >$@.part && mv $@.part $@

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = install/arcguard

# They keep their folders, so that the links work and the two READMEs stay apart.
nobase_dist_doc_DATA = \
	README.md \
	NEWS \
	doc/README.md \
	doc/api.md \
	doc/architecture.md \
	doc/basilica.svg \
	doc/batches.md \
	doc/bench.svg \
	doc/commands.md \
	doc/contributing.md \
	doc/drawings.md \
	doc/dxf.md \
	doc/fewest.md \
	doc/formats.md \
	doc/monotone.md \
	doc/paper.md \
	doc/performance.md \
	doc/predicates.md \
	doc/python.md \
	doc/regions.md \
	doc/set-cover.md \
	doc/svg.md \
	doc/sweep-predicates.md \
	doc/tutorial-gaps.svg \
	doc/tutorial-guards.svg \
	doc/tutorial.md \
	doc/verify.md \
	doc/visibility.md

examplesdir = $(docdir)/examples
dist_examples_DATA = \
	examples/basilica.arcs \
	examples/dent.json \
	examples/dent.triangles.json \
	examples/flat.svg \
	examples/footprints.wkt \
	examples/guard.c \
	examples/hall.arcs \
	examples/hall.guards \
	examples/naive_predicates.c \
	examples/plan.dxf \
	examples/plan.guards

# ---- Tests and benchmarks: each program is one file, and `make check` builds them all ----

check_PROGRAMS = $(unit_tests) $(benchmarks) examples/naive_predicates
LDADD = tests/libsupport.a libinternal.la -lcmocka
examples_naive_predicates_LDADD = -lm

TESTS = $(unit_tests) $(script_tests)
TEST_EXTENSIONS = .sh
SH_LOG_COMPILER = $(SHELL)
AM_TESTS_ENVIRONMENT = \
	ARCGUARD='$(abs_builddir)/arcguard$(EXEEXT)'; \
	NAIVE='$(abs_builddir)/examples/naive_predicates$(EXEEXT)'; \
	CC='$(CC)' CFLAGS='$(CFLAGS)' CPPFLAGS='$(CPPFLAGS)' LDFLAGS='$(LDFLAGS)' LIBS='$(LIBS)'; \
	export ARCGUARD NAIVE CC CFLAGS CPPFLAGS LDFLAGS LIBS;

check_LIBRARIES = tests/libsupport.a
tests_libsupport_a_SOURCES = \
	tests/support/drawing.c \
	tests/support/drawing.h \
	tests/support/dxf.c \
	tests/support/dxf.h \
	tests/support/graphs.c \
	tests/support/graphs.h \
	tests/support/load.c \
	tests/support/load.h \
	tests/support/long_coordinate.c \
	tests/support/long_coordinate.h \
	tests/support/parse_all.c \
	tests/support/parse_all.h \
	tests/support/plans.c \
	tests/support/plans.h \
	tests/support/random.c \
	tests/support/random.h \
	tests/support/scene.c \
	tests/support/scene.h \
	tests/support/site_reference.c \
	tests/support/site_reference.h \
	tests/support/sketch.c \
	tests/support/sketch.h \
	tests/support/svg.c \
	tests/support/svg.h \
	tests/support/transcript.c \
	tests/support/transcript.h

unit_tests = \
	tests/test_api \
	tests/test_api_builder \
	tests/test_arc \
	tests/test_area \
	tests/test_array \
	tests/test_ball \
	tests/test_bench \
	tests/test_binary64 \
	tests/test_builder \
	tests/test_corpus \
	tests/test_cover \
	tests/test_coverage \
	tests/test_curves \
	tests/test_dominance \
	tests/test_fewest \
	tests/test_front \
	tests/test_generate \
	tests/test_hard_queries \
	tests/test_hull \
	tests/test_induction \
	tests/test_linework \
	tests/test_meet \
	tests/test_monotone \
	tests/test_number \
	tests/test_orient \
	tests/test_out_of_memory \
	tests/test_picture \
	tests/test_public_predicates \
	tests/test_queries \
	tests/test_read_arcs \
	tests/test_read_csv \
	tests/test_read_dxf \
	tests/test_read_graphml \
	tests/test_read_graphs \
	tests/test_read_json \
	tests/test_read_options \
	tests/test_read_pol \
	tests/test_read_svg \
	tests/test_read_wkb \
	tests/test_read_wkt \
	tests/test_real \
	tests/test_real_limits \
	tests/test_region \
	tests/test_room \
	tests/test_sight \
	tests/test_sight_limits \
	tests/test_site \
	tests/test_sort \
	tests/test_stroke \
	tests/test_surd \
	tests/test_sweep \
	tests/test_threads \
	tests/test_tiling \
	tests/test_tiling_verdicts \
	tests/test_triangulation \
	tests/test_writer

script_tests = \
	tests/test_claims.sh \
	tests/test_cli.sh \
	tests/test_cli_batch.sh \
	tests/test_cli_bench.sh \
	tests/test_cli_convert.sh \
	tests/test_cli_files.sh \
	tests/test_cli_guard.sh \
	tests/test_cli_minimum.sh \
	tests/test_cli_verify.sh \
	tests/test_manual.sh \
	tests/test_package.sh \
	tests/test_postgis.sh \
	tests/test_python.sh \
	tests/test_triangles.sh

benchmarks = \
	bench/arrays \
	bench/fewest \
	bench/greedy \
	bench/induction \
	bench/long_coordinate \
	bench/shapes

EXTRA_DIST = \
	$(script_tests) \
	LICENSE \
	bootstrap \
	install/man.sh \
	lib/arcguard.symbols \
	python/.flake8 \
	python/arcguard/__init__.py \
	python/arcguard/_c.py \
	python/arcguard/_gallery.py \
	python/arcguard/_guards.py \
	python/arcguard/_numbers.py \
	python/arcguard/_operations.py \
	python/arcguard/_picture.py \
	python/arcguard/_predicates.py \
	python/arcguard/_prototypes.py \
	python/arcguard/_results.py \
	python/arcguard/_rings.py \
	python/arcguard/_worker.py \
	python/arcguard/py.typed \
	python/pyproject.toml \
	python/setup.py \
	python/tests/run.py \
	python/tests/support.py \
	python/tests/test_binding.py \
	python/tests/test_inputs.py \
	python/tests/test_operations.py \
	tests/.clang-tidy \
	tests/coverage.sh \
	tests/support/cli.sh \
	tests/support/manual.awk \
	tests/cases \
	tests/corpus \
	tests/fuzz

peer_sources = \
	bench/peers/cgal_circles.cpp \
	bench/peers/cgal_conics.cpp \
	bench/peers/cgal_triangulate.cpp \
	bench/peers/cgal_visibility.cpp \
	bench/peers/geos_check.c \
	bench/peers/peer.hpp \
	bench/peers/predicates.cpp \
	bench/peers/sweep.hpp

include bench/bench.am
