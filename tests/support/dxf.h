/* DXF files for tests, from scripts that have a space for each line end, and what the reader makes of them. */
#ifndef TEST_DXF_H
#define TEST_DXF_H

#include "tests/support/transcript.h"

#define DXF_SECTION(name, content) "0 SECTION 2 " name " " content "0 ENDSEC "
#define DXF_MODEL(entities) DXF_SECTION("ENTITIES", entities) "0 EOF "
#define DXF_BLOCK(heading, entities) "0 BLOCK 2 " heading " " entities "0 ENDBLK "
#define DXF_WITH_BLOCKS(blocks, entities) DXF_SECTION("BLOCKS", blocks) DXF_MODEL(entities)

/* A triangle of area 1 with its right angle at the origin, which no mirror maps to itself. */
#define DXF_TRIANGLE "0 LWPOLYLINE 70 1 10 0 20 0 10 2 20 0 10 0 20 1 "

enum dxf_form { DXF_TEXT, DXF_WINDOWS_TEXT, DXF_BINARY, DXF_OLD_BINARY };

/* The caller frees it.  A NUL follows the bytes. */
char *dxf_encode(const char *script, enum dxf_form form, size_t *length);

/* The galleries, sorted and separated by " | ".  Each is its area, "~" if it is approximated, "o" for each hole, and
   the box round its vertices, as in "1~ 0,0 2,1", to three decimals.  A failure is its message, and each warning
   follows " ! ".  `option` and `value` may be NULL.  The caller frees it. */
char *dxf_summarise(const char *bytes, size_t length, const char *option, const char *value);

void assert_dxf(const char *script, enum dxf_form form, const char *option, const char *value, const char *summary);

#endif
