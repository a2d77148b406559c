/* The BYTES of a trace: hex, with an optional "0x", commas, and repeats such as FF*4000. */
#ifndef TRACES_FORMATS_BYTE_LIST_H
#define TRACES_FORMATS_BYTE_LIST_H

#include "core/base/error.h"
#include "core/base/list.h"

enum { MOST_BYTES = 1 << 24 }; /* in one statement */

typedef LIST(uint8_t) ByteList;

/* Replaces the list's items; there must be at least one. */
bool byte_list_parse(ByteList *bytes, const char *text, Error *error);

#endif
