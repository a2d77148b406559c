#include "traces/archive/archive.h"

#include <stdio.h>
#include <string.h>

#include <unzip.h>

#include "traces/io/little_endian.h"

enum {
    MOST_MEMBERS = 250000,
    LOCAL_HEADER_SIZE = 30,
    DESCRIPTOR_SIZE = 16,
    FLAG_ENCRYPTED = 1 << 0,
    FLAG_SIZES_FOLLOW = 1 << 3,
};

/* Minizip reads a byte at a time, so a page is kept. */
typedef struct {
    const Source *source;
    uint64_t position, page_offset;
    uint8_t page[4096];
    size_t page_size;
} View;

static voidpf view_open(voidpf view, const void *name, int mode)
{
    (void)name, (void)mode;
    return view;
}

static uLong view_read(voidpf context, voidpf stream, void *buffer, uLong size)
{
    (void)stream;
    View *view = context;
    uLong done = 0;
    while (done < size) {
        if (view->position - view->page_offset >= view->page_size) {
            view->page_offset = view->position;
            if (!source_read_at(view->source, view->position, view->page, sizeof view->page,
                                &view->page_size) ||
                view->page_size == 0)
                break;
        }
        size_t skipped = view->position - view->page_offset;
        size_t count = LESSER(size - done, view->page_size - skipped);
        memcpy((uint8_t *)buffer + done, view->page + skipped, count);
        done += count;
        view->position += count;
    }
    return done;
}

static ZPOS64_T view_tell(voidpf context, voidpf stream)
{
    (void)stream;
    return ((View *)context)->position;
}

static long view_seek(voidpf context, voidpf stream, ZPOS64_T offset, int origin)
{
    (void)stream;
    View *view = context;
    view->position = offset + (origin == ZLIB_FILEFUNC_SEEK_CUR   ? view->position
                               : origin == ZLIB_FILEFUNC_SEEK_END ? view->source->size
                                                                  : 0);
    return 0;
}

static int view_nothing(voidpf context, voidpf stream)
{
    (void)context, (void)stream;
    return 0;
}

static bool add_member(Archive *archive, Member member, unsigned flags)
{
    const Reading *reading = archive->source->reading;
    if (flags & FLAG_ENCRYPTED)
        return REFUSE(reading, 0, "the archive is encrypted");
    if (archive->members.count == MOST_MEMBERS)
        return REFUSE(reading, 0, "the archive has more than the limit of %d members",
                      MOST_MEMBERS);
    return LIST_PUSH(&archive->members, member) || REFUSE(reading, 0, "out of memory");
}

static bool describe_member(unzFile zip, Member *member, unsigned *flags)
{
    unz_file_info64 info;
    if (unzGetCurrentFileInfo64(zip, &info, member->name, MEMBER_NAME_SIZE - 1, NULL, 0, NULL, 0) !=
        UNZ_OK)
        return false;
    member->crc = (uint32_t)info.crc;
    member->packed_size = info.compressed_size;
    member->method = (uint16_t)info.compression_method;
    *flags = (unsigned)info.flag;
    if (member->method != METHOD_STORED && member->method != METHOD_DEFLATED)
        return true;
    if (unzOpenCurrentFile2(zip, NULL, NULL, 1) != UNZ_OK)
        return false;
    member->offset = unzGetCurrentFileZStreamPos64(zip);
    unzCloseCurrentFile(zip);
    return true;
}

/* Leaves `is_cut` set if the directory is missing or makes no sense. */
static bool read_directory(Archive *archive)
{
    View view = {.source = archive->source};
    zlib_filefunc64_def functions = {view_open, view_read,    NULL,         view_tell,
                                     view_seek, view_nothing, view_nothing, &view};
    unzFile zip = unzOpen2_64("", &functions);
    int status = zip ? unzGoToFirstFile(zip) : UNZ_BADZIPFILE;
    bool ok = true;
    for (; ok && status == UNZ_OK; status = unzGoToNextFile(zip)) {
        Member member = {0};
        unsigned flags;
        if (!describe_member(zip, &member, &flags))
            break;
        ok = add_member(archive, member, flags);
    }
    archive->is_cut = status != UNZ_END_OF_LIST_OF_FILE;
    if (zip)
        unzClose(zip);
    return ok;
}

/* The sizes of a streamed member follow it, in a record that gives its own distance from
 * the start. */
static bool find_descriptor(const Source *source, Member *member)
{
    uint8_t page[4096];
    size_t got = sizeof page;
    member->packed_size = source->size;
    for (uint64_t done = 0; got == sizeof page; done += sizeof page - DESCRIPTOR_SIZE) {
        if (!source_read_at(source, member->offset + done, page, sizeof page, &got))
            return false;
        for (size_t i = 0; i + DESCRIPTOR_SIZE <= got; i++) {
            if (memcmp(page + i, "PK\7\10", 4) == 0 && load_u32(page + i + 8) == done + i) {
                member->crc = load_u32(page + i + 4);
                member->packed_size = done + i;
                return true;
            }
        }
    }
    return true;
}

/* Each member also has a header before its data, which ZIP libraries do not search for. */
static bool salvage_members(Archive *archive)
{
    const Source *source = archive->source;
    archive->members.count = 0;
    for (uint64_t offset = 0; offset < source->size;) {
        uint8_t header[LOCAL_HEADER_SIZE + MEMBER_NAME_SIZE] = {0};
        size_t got;
        if (!source_read_at(source, offset, header, sizeof header, &got))
            return false;
        unsigned flags = load_u16(header + 6), name_size = load_u16(header + 26);
        Member member = {.method = load_u16(header + 8),
                         .crc = load_u32(header + 14),
                         .packed_size = load_u32(header + 18),
                         .offset = offset + LOCAL_HEADER_SIZE + name_size + load_u16(header + 28)};
        if (memcmp(header, "PK\3\4", 4) != 0 || member.offset > source->size)
            break;
        memcpy(member.name, header + LOCAL_HEADER_SIZE, LESSER(name_size, MEMBER_NAME_SIZE - 1));
        if (flags & FLAG_SIZES_FOLLOW && !find_descriptor(source, &member))
            return false;
        member.is_cut = member.packed_size > source->size - member.offset;
        if (!add_member(archive, member, flags))
            return false;
        offset =
            member.offset + member.packed_size + (flags & FLAG_SIZES_FOLLOW ? DESCRIPTOR_SIZE : 0);
    }
    return true;
}

static int by_name(const void *a, const void *b)
{
    return strverscmp(((const Member *)a)->name, ((const Member *)b)->name);
}

bool archive_open(Archive *archive, Source *source)
{
    *archive = (Archive){.source = source};
    if (!source_make_seekable(source) || !read_directory(archive) ||
        (archive->is_cut && !salvage_members(archive)))
        return false;
    if (archive->members.count > 0)
        qsort(archive->members.items, archive->members.count, sizeof(Member), by_name);
    return true;
}

void archive_close(Archive *archive)
{
    free(archive->members.items);
}

Series archive_member(const Archive *archive, const char *name)
{
    for (size_t i = 0; i < archive->members.count; i++) {
        if (strcmp(archive->members.items[i].name, name) == 0)
            return (Series){.first = &archive->members.items[i], .count = 1};
    }
    return (Series){0};
}

Series archive_series(const Archive *archive, const char *prefix, size_t first)
{
    Series series = {0};
    size_t length = strlen(prefix);
    for (size_t i = 0; i < archive->members.count && !series.is_broken; i++) {
        const Member *member = &archive->members.items[i];
        if (strncmp(member->name, prefix, length) != 0 || !member->name[length])
            continue;
        char number[24];
        snprintf(number, sizeof number, "%zu", first + series.count);
        series.is_broken = strcmp(member->name + length, number) != 0;
        if (!series.is_broken && series.count++ == 0)
            series.first = member;
    }
    return series;
}
