# AG_REQUIRE_LIBRARY(NAME, HEADER, FUNCTION, LIBRARIES, DEBIAN-PACKAGE)
# Adds to LIBS the first of LIBRARIES that has FUNCTION, or stops.
AC_DEFUN([AG_REQUIRE_LIBRARY], [
AC_CHECK_HEADER([$2], [], [AC_MSG_ERROR([$1 is missing: there is no $2 (Debian: $5)])], [/* alone */])
AC_SEARCH_LIBS([$3], [$4], [], [AC_MSG_ERROR([$1 is missing: no library has $3 (Debian: $5)])])
])

# AG_FLINT
# FLINT 3 contains Arb and Calcium.  Beside FLINT 2.9 they are libraries of their own, and none has a .pc file.
AC_DEFUN([AG_FLINT], [
AG_REQUIRE_LIBRARY([FLINT], [flint/flint.h], [fmpq_add], [flint], [libflint-dev])
AC_MSG_CHECKING([for FLINT's release])
AC_COMPUTE_INT([ag_flint_release], [__FLINT_RELEASE], [[#include <flint/flint.h>]], [ag_flint_release=0])
AC_MSG_RESULT([$ag_flint_release])
AS_IF([test "$ag_flint_release" -lt 20900], [AC_MSG_ERROR([arcguard needs FLINT 2.9 or later])])
AS_IF([test "$ag_flint_release" -lt 30000], [
    AG_REQUIRE_LIBRARY([Arb], [arb.h], [arb_add], [flint-arb arb], [libflint-arb-dev])
    AG_REQUIRE_LIBRARY([Calcium], [calcium/qqbar.h], [qqbar_add], [calcium], [libcalcium-dev])
])
])
