# AG_CBC
# Nothing is linked with CBC: the library opens it when it is needed, under the name that a linked program would use.
# Defines HAVE_CBC and CBC_LIBRARY, unless CBC is missing or --without-cbc is given.
AC_DEFUN([AG_CBC], [
AC_ARG_WITH([cbc],
            [AS_HELP_STRING([--without-cbc], [build without the solver that the method "minimum" needs])],
            [], [with_cbc=check])
AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([pthread_create], [pthread])
AS_IF([test "$with_cbc" != no], [
    AC_CACHE_CHECK([for CBC's shared library], [ag_cv_cbc_library], [AG_CBC_LIBRARY([ag_cv_cbc_library])])
    AS_IF([test "$ag_cv_cbc_library" != no], [
        AC_DEFINE([HAVE_CBC], [1], [Define if CBC is there.])
        AC_DEFINE_UNQUOTED([CBC_LIBRARY], ["$ag_cv_cbc_library"], [The name of CBC's library for dlopen.])
    ], [test "$with_cbc" = check], [
        AC_MSG_WARN([CBC 2.10 is missing (Debian: coinor-libcbc-dev), so the method "minimum" is left out])
    ], [
        AC_MSG_ERROR([CBC 2.10 is missing (Debian: coinor-libcbc-dev)])
    ])
])
])

# AG_CBC_LIBRARY(VARIABLE)
# Links a program with CBC, and reads the library's name from it.  Sets VARIABLE to that, or to "no".
AC_DEFUN([AG_CBC_LIBRARY], [
ag_saved_libs=$LIBS
LIBS="-lCbcSolver $LIBS"
$1=
AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <coin/Cbc_C_Interface.h>
#include <coin/Clp_C_Interface.h>]], [[Cbc_setCutoff(Cbc_newModel(), 0);]])],
               [$1=`LC_ALL=C tr -cs 'A-Za-z0-9_./@+-' '\n' <conftest$EXEEXT |
                    grep -E 'libCbcSolver[[.0-9]]*\.(so|dylib)' | sed 1q`])
LIBS=$ag_saved_libs
: "${$1:=no}"
])
