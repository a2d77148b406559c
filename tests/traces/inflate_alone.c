/* inflate_alone FILE: inflates a ZIP file's members with ISA-L and does nothing else, not even a
 * checksum. It is the floor that the capture benchmark compares with. */
#include <isa-l/igzip_lib.h>

#include "traces/archive/archive.h"

static uint8_t packed[4 << 20], plain[512 << 10];

static bool inflate_member(const Source *source, const Member *member)
{
    size_t size;
    if (member->packed_size > sizeof packed ||
        !source_read_at(source, member->offset, packed, member->packed_size, &size))
        return false;
    static struct inflate_state inflater;
    isal_inflate_init(&inflater);
    inflater.next_in = packed;
    inflater.avail_in = (uint32_t)size;
    do {
        inflater.next_out = plain;
        inflater.avail_out = sizeof plain;
    } while (isal_inflate(&inflater) == ISAL_DECOMP_OK && inflater.avail_out == 0);
    return inflater.block_state == ISAL_BLOCK_FINISH;
}

int main(int count, char **arguments)
{
    Error error;
    Reading reading = {.name = "", .options = &(InputOptions){0}, .error = &error};
    Source source;
    Archive archive;
    if (count != 2 || !source_open(&source, &reading, arguments[1]))
        return 2;
    bool ok = archive_open(&archive, &source);
    for (size_t i = 0; ok && i < archive.members.count; i++) {
        const Member *member = &archive.members.items[i];
        ok = member->method == METHOD_STORED || inflate_member(&source, member);
    }
    archive_close(&archive);
    source_close(&source);
    return ok ? 0 : 2;
}
