#include "traces/archive/unpacker.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

enum { INPUT_SIZE = 32 << 10, LARGEST_METADATA = 2 << 20 };

struct Unpacker {
    const Source *source;
    const Member *member, *end;
    uint64_t member_read, read, total; /* packed bytes */
    uint32_t crc;
    struct inflate_state inflater;
    uint8_t input[INPUT_SIZE];
};

static void start_member(Unpacker *unpacker)
{
    unpacker->member_read = unpacker->crc = 0;
    isal_inflate_init(&unpacker->inflater);
}

Unpacker *unpacker_create(const Archive *archive, Series series)
{
    const Reading *reading = archive->source->reading;
    if (series.is_broken && !archive->is_cut) {
        reading_error(reading, 0, "the archive is damaged: a numbered block of samples is missing");
        return NULL;
    }
    Unpacker *unpacker = malloc(sizeof *unpacker);
    if (!unpacker) {
        reading_error(reading, 0, "out of memory");
        return NULL;
    }
    unpacker->source = archive->source;
    unpacker->member = unpacker->end = series.first;
    unpacker->read = unpacker->total = 0;
    for (size_t i = 0; i < series.count; i++, unpacker->end++)
        unpacker->total += LESSER(unpacker->end->packed_size, archive->source->size);
    start_member(unpacker);
    return unpacker;
}

void unpacker_destroy(Unpacker *unpacker)
{
    free(unpacker);
}

static bool read_packed(Unpacker *unpacker, uint8_t *buffer, size_t size, size_t *got)
{
    const Member *member = unpacker->member;
    if (!source_read_at(unpacker->source, member->offset + unpacker->member_read, buffer,
                        LESSER(size, member->packed_size - unpacker->member_read), got))
        return false;
    unpacker->member_read += *got;
    unpacker->read += *got;
    return true;
}

static bool refuse_damage(const Unpacker *unpacker, const char *what)
{
    return REFUSE(unpacker->source->reading, 0, "the archive is damaged: member '%s' %s",
                  unpacker->member->name, what);
}

static bool inflate_some(Unpacker *unpacker, uint8_t *buffer, size_t size, size_t *got)
{
    struct inflate_state *inflater = &unpacker->inflater;
    inflater->next_out = buffer;
    inflater->avail_out = (uint32_t)size;
    for (size_t fresh = 1;
         fresh > 0 && inflater->avail_out > 0 && inflater->block_state != ISAL_BLOCK_FINISH;) {
        if (inflater->avail_in == 0) {
            if (!read_packed(unpacker, unpacker->input, INPUT_SIZE, &fresh))
                return false;
            inflater->next_in = unpacker->input;
            inflater->avail_in = (uint32_t)fresh;
        }
        if (isal_inflate(inflater) != ISAL_DECOMP_OK)
            return refuse_damage(unpacker, "cannot be inflated");
    }
    *got = size - inflater->avail_out;
    return true;
}

/* Fewer bytes than `size` only at the member's end. */
static bool read_member(Unpacker *unpacker, uint8_t *buffer, size_t size, size_t *got)
{
    const Member *member = unpacker->member;
    if (member->method != METHOD_STORED && member->method != METHOD_DEFLATED)
        return REFUSE(unpacker->source->reading, 0,
                      "member '%s' is packed by ZIP method %d; only deflate can be read",
                      member->name, member->method);
    if (!(member->method == METHOD_STORED ? read_packed : inflate_some)(unpacker, buffer, size,
                                                                        got))
        return false;
    unpacker->crc = crc32_gzip_refl(unpacker->crc, buffer, *got);
    if (*got == size)
        return true;
    if (!member->is_cut && unpacker->crc != member->crc)
        return refuse_damage(unpacker, "fails its checksum");
    unpacker->member = member->is_cut ? unpacker->end : member + 1;
    start_member(unpacker);
    return true;
}

bool unpacker_read(Unpacker *unpacker, uint8_t *buffer, size_t size, size_t *got)
{
    for (*got = 0; *got < size && unpacker->member != unpacker->end;) {
        size_t count;
        if (!read_member(unpacker, buffer + *got, size - *got, &count))
            return false;
        *got += count;
    }
    return true;
}

void unpacker_progress(const Unpacker *unpacker, uint64_t *done, uint64_t *total)
{
    *done = unpacker->read - unpacker->inflater.avail_in;
    *total = unpacker->total;
}

char *unpack_text(const Archive *archive, const char *name)
{
    const Reading *reading = archive->source->reading;
    Series series = archive_member(archive, name);
    if (series.count == 0 || series.first->is_cut) {
        reading_error(reading, 0,
                      archive->is_cut ? "the file is cut off before the end of its member '%s', "
                                        "without which the samples cannot be read"
                                      : "the archive has no member '%s'",
                      name);
        return NULL;
    }
    Unpacker *unpacker = unpacker_create(archive, series);
    if (!unpacker)
        return NULL;
    uint8_t *text = malloc(LARGEST_METADATA + 1);
    size_t size = 0;
    bool ok = (text || REFUSE(reading, 0, "out of memory")) &&
              unpacker_read(unpacker, text, LARGEST_METADATA + 1, &size) &&
              (size <= LARGEST_METADATA ||
               REFUSE(reading, 0, "member '%s' inflates to more than the limit of %d MiB", name,
                      LARGEST_METADATA >> 20));
    unpacker_destroy(unpacker);
    if (!ok) {
        free(text);
        return NULL;
    }
    text[size] = '\0';
    return (char *)text;
}
