/* sigrok's session file, versions 1 and 2: whole samples, one after the other. */
#include <inttypes.h>
#include <stdio.h>

#include "core/base/units.h"
#include "traces/archive/ini.h"
#include "traces/archive/unpacker.h"
#include "traces/formats/formats.h"
#include "traces/io/little_endian.h"
#include "traces/pins/capture.h"
#include "traces/pins/scan.h"

enum {
    NEWEST_VERSION = 2,
    LONGEST_SAMPLE = MAX_CHANNELS / 8,
    BUFFER_SIZE = 512 << 10, /* ISA-L copies its last 32 KiB on each call; this is still cached */
};

typedef struct {
    const Reading *reading;
    Channels channels;
    double sample_hz;
    size_t sample_size;
    char member_name[MEMBER_NAME_SIZE];

    Capture capture;
    Scanner scan;
    int64_t samples_done;
} Session;

static bool check_version(const Reading *reading, const Archive *archive)
{
    char *text = unpack_text(archive, "version");
    if (!text)
        return false;
    text[strcspn(text, "\r\n")] = '\0';
    int version = wanted_number(trimmed(text));
    bool ok = (version >= 1 && version <= NEWEST_VERSION) ||
              REFUSE(reading, 0,
                     "a sigrok session of version '%.20s' cannot be read; export it as VCD", text);
    free(text);
    return ok;
}

/* A channel without a name was switched off, unless none has one. */
static void list_channels(Session *session, const Ini *ini, uint64_t probes)
{
    int bits = (int)session->sample_size * 8;
    for (int channel = 0; channel < bits; channel++) {
        char key[24], name[CHANNEL_NAME_SIZE];
        snprintf(key, sizeof key, "probe%d", channel + 1);
        if (ini_text(ini, key, name, sizeof name))
            channels_add(&session->channels, channel, name);
    }
    if (session->channels.present)
        return;
    for (int channel = 0; channel < bits && (uint64_t)channel < probes; channel++)
        channels_add(&session->channels, channel, "");
}

static bool parse_metadata(Session *session, const char *text)
{
    Ini ini = {session->reading, text, "[device 1]"};
    uint64_t sample_size = 0, probes = MAX_CHANNELS;
    if (!ini_count(&ini, "unitsize", &sample_size) || !ini_count(&ini, "total probes", &probes) ||
        !ini_sample_rate(&ini, &session->sample_hz))
        return false;
    if (sample_size == 0)
        return REFUSE(session->reading, 0,
                      "the session has no logic channels: its metadata "
                      "gives no 'unitsize'");
    if (sample_size > LONGEST_SAMPLE)
        return REFUSE(session->reading, 0,
                      "a 'unitsize' of %" PRIu64 " bytes is past the limit of %d channels",
                      sample_size, MAX_CHANNELS);
    session->sample_size = sample_size;
    if (!ini_text(&ini, "capturefile", session->member_name, MEMBER_NAME_SIZE))
        copy_text(session->member_name, MEMBER_NAME_SIZE, "logic-1");
    list_channels(session, &ini, probes);
    return true;
}

/* The channels that matter, repeated over eight bytes if whole samples fit there. */
static uint64_t scan_mask(ChannelSet wanted, size_t sample_size)
{
    if (8 % sample_size != 0)
        return UINT64_MAX;
    for (size_t bits = 8 * sample_size; bits < 64; bits *= 2)
        wanted |= wanted << bits;
    return wanted;
}

static bool take_piece(Session *session, const uint8_t *bytes, size_t size)
{
    uint16_t offsets[SCAN_MOST_BYTES];
    size_t unit = session->sample_size;
    size_t count =
        session->scan(bytes, size, unit, scan_mask(session->capture.wanted, unit), offsets);
    /* Exact for offsets this small, and much quicker than dividing. */
    size_t reciprocal = (1 << 16) / unit + ((1 << 16) % unit != 0);
    int64_t first = session->samples_done;
    for (size_t i = 0; i < count; i++) {
        size_t sample = offsets[i] * reciprocal >> 16;
        if (!capture_change(&session->capture, first + (int64_t)sample,
                            load_u64(bytes + sample * unit), 0))
            return false;
    }
    session->samples_done += (int64_t)(size / unit);
    return true;
}

/* `bytes` has room for a sample before it, and for a block of the scanner after it. */
static bool take_samples(Session *session, Unpacker *unpacker, uint8_t *bytes)
{
    size_t unit = session->sample_size;
    size_t wanted = BUFFER_SIZE / unit * unit, piece = SCAN_MOST_BYTES / unit * unit;
    for (size_t got = wanted; got == wanted;) {
        if (!unpacker_read(unpacker, bytes, wanted, &got))
            return false;
        size_t size = got / unit * unit;
        if (size == 0)
            break;
        if (session->samples_done == 0 && !capture_begin(&session->capture, 0, load_u64(bytes), 0))
            return false;
        for (size_t done = 0; done < size; done += piece) {
            if (!take_piece(session, bytes + done, LESSER(piece, size - done)))
                return false;
        }
        memcpy(bytes - unit, bytes + size - unit, unit);
        uint64_t done, total;
        unpacker_progress(unpacker, &done, &total);
        reading_progress(session->reading, done, total);
    }
    return true;
}

static bool read_samples(Session *session, const Archive *archive)
{
    char prefix[MEMBER_NAME_SIZE + 1];
    snprintf(prefix, sizeof prefix, "%s-", session->member_name);
    Series series = archive_member(archive, session->member_name);
    Unpacker *unpacker =
        unpacker_create(archive, series.count > 0 ? series : archive_series(archive, prefix, 1));
    if (!unpacker)
        return false;
    uint8_t *buffer = calloc(1, SCAN_BLOCK + BUFFER_SIZE + SCAN_BLOCK);
    bool ok = (buffer || REFUSE(session->reading, 0, "out of memory")) &&
              take_samples(session, unpacker, buffer + SCAN_BLOCK);
    free(buffer);
    unpacker_destroy(unpacker);
    if (ok && archive->is_cut)
        reading_say(session->reading, "%s is cut off: its samples break off at %s",
                    session->reading->name,
                    instant_text(capture_time(&session->capture, session->samples_done)).text);
    return ok && capture_end(&session->capture, session->samples_done, 0);
}

static bool read_sigrok_sr(const Reading *reading, const Archive *archive)
{
    Session session = {.reading = reading, .scan = fastest_scanner()};
    char *metadata = check_version(reading, archive) ? unpack_text(archive, "metadata") : NULL;
    bool ok = metadata && parse_metadata(&session, metadata) &&
              capture_open(&session.capture, reading, &session.channels,
                           (Timebase){.in_samples = true, .sample_hz = session.sample_hz}) &&
              read_samples(&session, archive);
    capture_close(&session.capture);
    free(metadata);
    return ok;
}

static bool claims_sigrok_sr(const Archive *archive)
{
    return archive_member(archive, "version").count > 0;
}

const ArchiveFormat sigrok_sr_format = {claims_sigrok_sr, read_sigrok_sr};
