/* DSView's .dsl, versions 2 and 3: each channel on its own, one bit a sample, lowest first. */
#include <stdio.h>
#include <string.h>

#include <cJSON.h>

#include "traces/archive/ini.h"
#include "traces/archive/unpacker.h"
#include "traces/formats/formats.h"
#include "traces/pins/merge.h"
#include "traces/pins/scan.h"

enum { OLDEST_VERSION = 2, NEWEST_VERSION = 3, BUFFER_SIZE = 128 << 10 };

typedef struct {
    Track track;
    Unpacker *unpacker;
    Scanner scan;
    int64_t total_samples; /* by the header; the last byte may hold more */
    bool archive_is_cut;

    uint8_t buffer[SCAN_BLOCK + BUFFER_SIZE + SCAN_BLOCK];
    int64_t buffer_tick;
    size_t size, position;
    /* Where the bytes of the piece around `position` differ from the ones before. */
    size_t piece, piece_end, next_offset, offset_count;
    uint16_t offsets[SCAN_MOST_BYTES];
} BitTrack;

static size_t skip_idle_bytes(BitTrack *bits)
{
    if (bits->position >= bits->piece_end) {
        bits->piece = bits->position;
        bits->piece_end = LESSER(bits->piece + SCAN_MOST_BYTES, bits->size);
        bits->offset_count =
            bits->scan(bits->buffer + SCAN_BLOCK + bits->piece, bits->piece_end - bits->piece, 1,
                       UINT64_MAX, bits->offsets);
        bits->next_offset = 0;
    }
    for (; bits->next_offset < bits->offset_count; bits->next_offset++) {
        if (bits->piece + bits->offsets[bits->next_offset] > bits->position)
            return bits->piece + bits->offsets[bits->next_offset];
    }
    return bits->piece_end;
}

static void find_edges(BitTrack *bits)
{
    Track *track = &bits->track;
    while (bits->position < bits->size && track->count + 8 <= TRACK_EDGES) {
        unsigned byte = bits->buffer[SCAN_BLOCK + bits->position];
        unsigned edges = (byte ^ (byte << 1 | track->level)) & 0xFF;
        int64_t tick = bits->buffer_tick + 8 * (int64_t)bits->position;
        bits->position = edges ? bits->position + 1 : skip_idle_bytes(bits);
        for (; edges && tick + __builtin_ctz(edges) < bits->total_samples; edges &= edges - 1)
            track->edges[track->count++] = tick + __builtin_ctz(edges);
        track->level = byte >> 7;
    }
    track->end = LESSER(bits->buffer_tick + 8 * (int64_t)bits->position, bits->total_samples);
}

static bool refill_bits(Track *track)
{
    BitTrack *bits = (BitTrack *)track;
    if (bits->position == bits->size) {
        bits->buffer_tick += 8 * (int64_t)bits->size;
        bits->position = bits->piece_end = 0;
        if (!unpacker_read(bits->unpacker, bits->buffer + SCAN_BLOCK, BUFFER_SIZE, &bits->size))
            return false;
        unpacker_progress(bits->unpacker, &track->bytes_read, &track->bytes_total);
        if (bits->size > 0 && !track->has_begun)
            track_set(track, 0, bits->buffer[SCAN_BLOCK] & 1);
    }
    find_edges(bits);
    track->has_ended = bits->size == 0;
    track->was_cut = bits->archive_is_cut && track->end < bits->total_samples;
    return true;
}

static void add_saved_decoder(Channels *channels, const cJSON *decoder)
{
    static const struct {
        const char *key;
        Role role;
    } keys[] = {
        {"clk", ROLE_SCL}, {"mosi", ROLE_SDA}, {"cs", ROLE_CS}, {"dc", ROLE_DC}, {"D/C", ROLE_DC}};
    const char *id = cJSON_GetStringValue(cJSON_GetObjectItem(decoder, "id"));
    if (!id || !strstr(id, "spi") || channels->saved_count == MAX_SAVED_BUSES)
        return;
    SavedBus *bus = &channels->saved[channels->saved_count++];
    const cJSON *item = cJSON_GetObjectItem(cJSON_GetObjectItem(decoder, "options"), "wordsize");
    bus->word_bits = cJSON_IsNumber(item) ? item->valueint : 0;
    const cJSON *assignments = cJSON_GetObjectItem(decoder, "channel");
    cJSON_ArrayForEach(item, assignments)
    {
        for (size_t i = 0; i < COUNT_OF(keys); i++) {
            const cJSON *channel = cJSON_GetObjectItem(item, keys[i].key);
            if (cJSON_IsNumber(channel))
                bus->channels[keys[i].role] = only(channel->valueint);
        }
    }
}

/* They are only a hint, so JSON that makes no sense is passed over. */
static bool read_saved_decoders(Channels *channels, const Archive *archive)
{
    Series member = archive_member(archive, "decoders");
    if (member.count == 0 || member.first->is_cut)
        return true;
    char *text = unpack_text(archive, "decoders");
    if (!text)
        return false;
    cJSON *decoders = cJSON_Parse(text);
    const cJSON *decoder;
    cJSON_ArrayForEach(decoder, decoders) add_saved_decoder(channels, decoder);
    cJSON_Delete(decoders);
    free(text);
    return true;
}

typedef struct {
    Channels channels;
    Timebase timebase;
    uint64_t total_samples;
    Track *tracks[MAX_CHANNELS];
    size_t count;
} Session;

static bool parse_header(Session *session, const Ini *ini)
{
    uint64_t version = 0, mode = 0;
    if (!ini_count(&(Ini){ini->reading, ini->text, "[version]"}, "version", &version) ||
        !ini_count(ini, "device mode", &mode) ||
        !ini_count(ini, "total samples", &session->total_samples) ||
        !ini_sample_rate(ini, &session->timebase.sample_hz))
        return false;
    if (version < OLDEST_VERSION || version > NEWEST_VERSION)
        return REFUSE(ini->reading, 0,
                      "only versions %d and %d of DSView's .dsl can be read; in DSView choose "
                      "File, Export, and CSV or VCD",
                      OLDEST_VERSION, NEWEST_VERSION);
    return mode == 0 || REFUSE(ini->reading, 0,
                               "this is an oscilloscope or analog recording, not a logic capture");
}

static bool open_channel(Session *session, const Archive *archive, const Ini *ini, int channel)
{
    char key[24], name[CHANNEL_NAME_SIZE];
    snprintf(key, sizeof key, "probe%d", channel);
    bool is_listed = ini_text(ini, key, name, sizeof name);
    snprintf(key, sizeof key, "L-%d/", channel);
    Series series = archive_series(archive, key, 0);
    if (series.count == 0 && is_listed && archive->is_cut)
        reading_say(ini->reading, "%s is cut off: channel %d (%s) is lost", ini->reading->name,
                    channel, name);
    if (series.count == 0 && (!series.is_broken || archive->is_cut))
        return true;
    BitTrack *bits = calloc(1, sizeof *bits);
    if (!bits)
        return REFUSE(ini->reading, 0, "out of memory");
    session->tracks[session->count++] = &bits->track;
    bits->track.refill = refill_bits;
    bits->track.channel = channel;
    bits->scan = fastest_scanner();
    bits->total_samples = (int64_t)LESSER(session->total_samples, INT64_MAX);
    bits->archive_is_cut = archive->is_cut;
    bits->unpacker = unpacker_create(archive, series);
    channels_add(&session->channels, channel, name);
    return bits->unpacker;
}

static bool read_dsview_dsl(const Reading *reading, const Archive *archive)
{
    Session session = {.timebase.in_samples = true, .total_samples = INT64_MAX};
    char *header = unpack_text(archive, "header");
    Ini ini = {reading, header, "[header]"};
    bool ok =
        header && parse_header(&session, &ini) && read_saved_decoders(&session.channels, archive);
    for (int channel = 0; ok && channel < MAX_CHANNELS; channel++)
        ok = open_channel(&session, archive, &ini, channel);
    ok = ok &&
         merge_tracks(reading, &session.channels, session.timebase, session.tracks, session.count);
    for (size_t i = 0; i < session.count; i++) {
        unpacker_destroy(((BitTrack *)session.tracks[i])->unpacker);
        free(session.tracks[i]);
    }
    free(header);
    return ok;
}

static bool claims_dsview_dsl(const Archive *archive)
{
    return archive_member(archive, "header").count > 0;
}

const ArchiveFormat dsview_dsl_format = {claims_dsview_dsl, read_dsview_dsl};
