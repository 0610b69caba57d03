# AG_CBC
# Sets the macro and the conditional HAVE_CBC, and the flags for the program arcguard-solver, unless CBC is missing or
# --without-cbc is given.  It takes CBC_CFLAGS and CBC_LIBS if either is set; else it asks pkg-config; else it looks
# where the compiler does.
AC_DEFUN([AG_CBC], [
AC_ARG_WITH([cbc],
            [AS_HELP_STRING([--without-cbc], [build without the solver that the method "minimum" needs])],
            [], [with_cbc=check])
AC_ARG_VAR([PKG_CONFIG], [the program pkg-config])
AC_ARG_VAR([PKG_CONFIG_PATH], [more folders in which pkg-config looks])
AC_ARG_VAR([CBC_CFLAGS], [compiler flags for CBC, in place of pkg-config's])
AC_ARG_VAR([CBC_LIBS], [linker flags for CBC, in place of pkg-config's])
AC_CHECK_TOOL([PKG_CONFIG], [pkg-config], [false])
AC_SEARCH_LIBS([dladdr], [dl])
AC_CHECK_FUNCS([posix_spawn_file_actions_addclosefrom_np])
ag_cbc=no
AS_IF([test "$with_cbc" != no], [
    AC_MSG_CHECKING([for CBC])
    AS_IF([test -n "$CBC_CFLAGS$CBC_LIBS"], [AG_TRY_CBC([as given])], [
        AS_IF([$PKG_CONFIG --exists cbc 2>&AS_MESSAGE_LOG_FD], [
            CBC_CFLAGS=`$PKG_CONFIG --cflags cbc | sed 's/^-I/-isystem /; s/ -I/ -isystem /g'`
            CBC_LIBS=`$PKG_CONFIG --libs cbc`
            dnl pkg-config names only folders that the linker would not search, and the loader may not either.
            for ag_flag in `$PKG_CONFIG --libs-only-L cbc`; do
                CBC_LIBS="$CBC_LIBS -Wl,-rpath,${ag_flag@%:@-L}"
            done
            AG_TRY_CBC([by pkg-config])
        ])
        AS_IF([test "$ag_cbc" = no], [
            CBC_CFLAGS= CBC_LIBS="-lCbcSolver -lClp"
            AG_TRY_CBC([yes])
        ])
    ])
    AC_MSG_RESULT([$ag_cbc])
    AS_IF([test "$ag_cbc" != no], [
        AC_DEFINE([HAVE_CBC], [1], [Define if CBC is there.])
    ], [test "$with_cbc" = check], [
        AC_MSG_WARN([CBC 2.10 is missing (Debian: coinor-libcbc-dev), so the method "minimum" is left out])
    ], [
        AC_MSG_ERROR([CBC 2.10 is missing (Debian: coinor-libcbc-dev)])
    ])
])
AM_CONDITIONAL([HAVE_CBC], [test "$ag_cbc" != no])

dnl Every program is linked with LIBS, and this one would spend most of its start on loading FLINT.
ag_saved_ldflags=$LDFLAGS
LDFLAGS="$LDFLAGS -Wl,--as-needed"
AC_LINK_IFELSE([AC_LANG_PROGRAM()], [AC_SUBST([CBC_LDFLAGS], [-Wl,--as-needed])])
LDFLAGS=$ag_saved_ldflags
])

# AG_TRY_CBC(HOW)
# Sets ag_cbc to HOW if a program links with CBC_CFLAGS and CBC_LIBS.  Those may name the folder coin/, or the one above it.
AC_DEFUN([AG_TRY_CBC], [
ag_saved_cppflags=$CPPFLAGS ag_saved_libs=$LIBS
LIBS="$CBC_LIBS $LIBS"
for ag_flag in -DCBC_BARE_HEADERS ""; do
    CPPFLAGS="$ag_saved_cppflags $CBC_CFLAGS $ag_flag"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[
@%:@ifndef CBC_BARE_HEADERS
@%:@include <coin/Cbc_C_Interface.h>
@%:@include <coin/Clp_C_Interface.h>
@%:@else
@%:@include <Cbc_C_Interface.h>
@%:@include <Clp_C_Interface.h>
@%:@endif]], [[Cbc_setCutoff(Cbc_newModel(), 0); Clp_newModel();]])],
                   [ag_cbc="$1" CBC_CFLAGS="$CBC_CFLAGS $ag_flag"; break])
done
CPPFLAGS=$ag_saved_cppflags LIBS=$ag_saved_libs
])
