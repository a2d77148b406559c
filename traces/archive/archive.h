/* The members of a ZIP file, even of one that was cut off. */
#ifndef TRACES_ARCHIVE_ARCHIVE_H
#define TRACES_ARCHIVE_ARCHIVE_H

#include "core/base/list.h"
#include "traces/io/source.h"

enum { MEMBER_NAME_SIZE = 28, METHOD_STORED = 0, METHOD_DEFLATED = 8 };

typedef struct {
    char name[MEMBER_NAME_SIZE]; /* a longer one, which no format has, is cut */
    uint32_t crc;
    uint64_t offset, packed_size; /* of its data in the file */
    uint16_t method;
    bool is_cut;
} Member;

typedef struct {
    const Source *source;
    LIST(Member) members; /* by name, with numbers in their order */
    bool is_cut;          /* its directory is gone, so members may be missing */
} Archive;

/* Members to be read one after the other. */
typedef struct {
    const Member *first;
    size_t count;
    bool is_broken; /* there are more, after a gap in the numbers */
} Series;

/* archive_close is needed after a failure too. */
bool archive_open(Archive *archive, Source *source);
void archive_close(Archive *archive);

/* Its count is 0 if there is no such member. */
Series archive_member(const Archive *archive, const char *name);

/* The members whose names are `prefix` and a number, counted up from `first`. */
Series archive_series(const Archive *archive, const char *prefix, size_t first);

#endif
