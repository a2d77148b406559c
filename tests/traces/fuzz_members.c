/* What is inside .sr, .sal and .dsl, where checksums would stop a fuzzer of whole files. The input
 * is "@@NAME\nCONTENT" for each member; it is packed as a ZIP file without a directory. */
#include <isa-l/crc.h>

#include "tests/traces/checked_read.h"

enum { HEADER_SIZE = 30, MOST_MEMBERS = 32 };

static void store(uint8_t *bytes, size_t value, int size)
{
    for (int i = 0; i < size; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    uint8_t *zip = calloc(1, size + MOST_MEMBERS * HEADER_SIZE), *out = zip;
    const uint8_t *end = bytes + size, *member = memmem(bytes, size, "@@", 2);
    for (int count = 0; zip && member && count < MOST_MEMBERS; count++) {
        const uint8_t *name = member + 2, *name_end = memchr(name, '\n', (size_t)(end - name));
        if (!name_end)
            break;
        const uint8_t *content = name_end + 1;
        member = memmem(content, (size_t)(end - content), "@@", 2);
        size_t length = (size_t)((member ? member : end) - content);
        store(out, 0x04034B50, 4);
        store(out + 14, crc32_gzip_refl(0, content, length), 4);
        store(out + 18, length, 4);
        store(out + 26, (size_t)(name_end - name), 2);
        out = mempcpy(mempcpy(out + HEADER_SIZE, name, (size_t)(name_end - name)), content, length);
    }
    checked_read(zip, (size_t)(out - zip), NULL);
    free(zip);
    return 0;
}
