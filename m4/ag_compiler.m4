# AG_ADD_CFLAGS(VARIABLE, FLAGS)
# Appends to the output variable VARIABLE each of FLAGS that the compiler accepts.
AC_DEFUN([AG_ADD_CFLAGS], [
ag_saved_cflags=$CFLAGS
for ag_flag in $2; do
    AC_MSG_CHECKING([whether $CC accepts $ag_flag])
    CFLAGS="$ag_saved_cflags -Werror $ag_flag"
    AC_COMPILE_IFELSE([AC_LANG_SOURCE([[int main(void) { return 0; }]])],
                      [AC_MSG_RESULT([yes]); $1="[$]$1 $ag_flag"], [AC_MSG_RESULT([no])])
done
CFLAGS=$ag_saved_cflags
AC_SUBST([$1])
])

# AG_IEEE_ARITHMETIC(VARIABLE)
# The filters' error bounds hold only if each operation on doubles is rounded once, as written.  This turns fused
# multiply-add off in VARIABLE, and refuses flags of the user's that would undo that or allow other rewriting.
AC_DEFUN([AG_IEEE_ARITHMETIC], [
for ag_flag in $CC $CPPFLAGS $CFLAGS $LDFLAGS; do
    AS_CASE([$ag_flag],
            [-Ofast | -ffast-math | -funsafe-math-optimizations | -fassociative-math | -freciprocal-math | \
             -ffinite-math-only | -fno-honor-nans | -fno-honor-infinities | -fapprox-func | -ffp-model=fast | \
             -ffp-contract=fast* | -ffp-contract=on | -fsingle-precision-constant],
            [AC_MSG_ERROR([$ag_flag would make arcguard's answers inexact; leave it out])])
done
AG_ADD_CFLAGS([$1], [-ffp-contract=off])
AC_MSG_CHECKING([whether doubles are evaluated as doubles])
ag_saved_cflags=$CFLAGS
CFLAGS="[$]$1 $CFLAGS"
AC_COMPILE_IFELSE([AC_LANG_SOURCE([[
#include <float.h>
#if FLT_EVAL_METHOD != 0 || DBL_MANT_DIG != 53 || defined __FAST_MATH__
#error
#endif
int unused;
]])], [AC_MSG_RESULT([yes])],
      [AC_MSG_RESULT([no])
       AC_MSG_ERROR([arcguard needs IEEE doubles; on 32-bit x86, add -msse2 -mfpmath=sse to CFLAGS])])
CFLAGS=$ag_saved_cflags
])
