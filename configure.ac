AC_PREREQ([2.69])
AC_INIT([arcguard], [0.2.0])
AC_CONFIG_SRCDIR([lib/arcguard.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall -Werror])
AM_SILENT_RULES([yes])

: "${AR_FLAGS=cr}" "${ARFLAGS=cr}"
AC_SUBST([ARFLAGS])
AC_PROG_CC
AM_PROG_AR
LT_INIT

AG_ADD_CFLAGS([BASE_CFLAGS], [-std=c11 -fvisibility=hidden -Wall -Werror=implicit-function-declaration])
AG_ADD_CFLAGS([STRICT_CFLAGS], [-Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes])
dnl GCC takes a rational for its numerator, which has the same address, and then warns about its size.
AG_ADD_CFLAGS([BASE_CFLAGS], [-Wno-stringop-overflow -Wno-stringop-overread])
AG_IEEE_ARITHMETIC([BASE_CFLAGS])

dnl A later check puts its library earlier in LIBS.  The loader searches them in that order for FLINT's 10,000 symbols,
dnl which is most of a short run, so FLINT is checked last.
AC_SEARCH_LIBS([iconv], [iconv])
AG_REQUIRE_LIBRARY([yajl], [yajl/yajl_parse.h], [yajl_complete_parse], [yajl], [libyajl-dev])
AG_REQUIRE_LIBRARY([expat], [expat.h], [XML_ParserCreate], [expat], [libexpat1-dev])
AC_SEARCH_LIBS([sqrt], [m])
AG_REQUIRE_LIBRARY([GMP], [gmp.h], [__gmpq_init], [gmp], [libgmp-dev])
AG_REQUIRE_LIBRARY([MPFR], [mpfr.h], [mpfr_set_q], [mpfr], [libmpfr-dev])
AG_FLINT
AG_CBC
AC_SEARCH_LIBS([pthread_create], [pthread])

dnl Only the tests need cmocka.
AC_CHECK_LIB([cmocka], [_cmocka_run_group_tests], [:],
             [AC_MSG_WARN([cmocka is missing (Debian: libcmocka-dev), so 'make check' will fail])])

AC_CONFIG_FILES([Makefile arcguard.pc])
AC_OUTPUT
