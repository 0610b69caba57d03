/* Arb's balls of any precision.  Arb is a library of its own up to FLINT 2, and part of FLINT from version 3. */
#ifndef AG_NUMBER_ENCLOSURE_H
#define AG_NUMBER_ENCLOSURE_H

#include "predicates/number/exact.h"

#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>
#else
#include <acb.h>
#include <arb.h>
#include <arb_fmpz_poly.h>
#endif

#endif
