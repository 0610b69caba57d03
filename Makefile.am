# The one makefile.  Each folder lists its own files in a fragment, local.am.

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
libarcguard_la_LDFLAGS = -version-info 1:0:1 -no-undefined

# The same code as an archive, in which the tests reach the hidden symbols.
noinst_LTLIBRARIES = libinternal.la
libinternal_la_CFLAGS = $(strict_cflags)
# One set of objects serves both the shared and the static library, which halves the build.
libinternal_la_LIBTOOLFLAGS = --tag=disable-static
libinternal_la_SOURCES =
include predicates/local.am
include algo/local.am
include lib/local.am

# ---- The command ----

# Linked with the archive, so that it is the real program before it is installed, and no wrapper of libtool's.
bin_PROGRAMS = arcguard
arcguard_CFLAGS = $(strict_cflags)
arcguard_LDADD = libinternal.la
arcguard_SOURCES =
include cli/local.am

man1_MANS = arcguard.1
CLEANFILES = arcguard.1
arcguard.1: arcguard$(EXEEXT) install/man.sh
	$(AM_V_GEN)$(SHELL) $(srcdir)/install/man.sh ./arcguard$(EXEEXT) >$@.part && mv $@.part $@

completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = install/arcguard

# ---- The rest ----

EXTRA_DIST = LICENSE bootstrap install/man.sh lib/arcguard.symbols

include audit/local.am
include bench/local.am
include doc/local.am
include examples/local.am
include python/local.am
include tests/local.am
