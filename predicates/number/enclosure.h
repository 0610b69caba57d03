/* Arb's balls of any precision.  Arb is a library of its own up to FLINT 2, and part of FLINT from version 3. */
#ifndef AG_NUMBER_ENCLOSURE_H
#define AG_NUMBER_ENCLOSURE_H

#include "predicates/number/exact.h"

#if __FLINT_VERSION >= 3
#include <flint/arb.h>
#else
#include <arb.h>
#endif

#endif
