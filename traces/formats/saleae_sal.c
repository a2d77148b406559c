/* Logic 2's .sal, versions 1 to 3: each channel on its own, in chunks of run lengths. Saleae does
 * not publish the layout; it is inferred from saved files, and whatever departs from it
 * is refused. */
#include <stdio.h>

#include <cJSON.h>

#include "traces/archive/unpacker.h"
#include "traces/formats/formats.h"
#include "traces/io/little_endian.h"
#include "traces/pins/merge.h"

enum {
    NEWEST_VERSION = 3,
    DIGITAL_MEMBER = 100,
    HEADER_SIZE = 51,
    CHUNK_HEADER_SIZE = 26,
    OLD_CHUNK_HEADER_SIZE = 48,
    OLD_ENTRY_SIZE = 20,
    PIECE_SIZE = 16 << 10,
    OLD_RUNS_BUDGET = 24 << 20, /* bytes held at once, over all channels */
};

static const char ADVICE[] = "in Logic 2 choose File, Export Data, and CSV";
static const uint64_t LAST_SAMPLE = UINT64_C(1) << 56;

typedef struct {
    const Reading *reading;
    Channels channels;
    Timebase timebase;
    Track *tracks[MAX_CHANNELS];
    size_t count;
    size_t runs_held;
} Session;

typedef struct {
    Track track;
    Session *session;
    const Member *member;
    Unpacker *unpacker;
    uint32_t version;
    uint64_t chunks_left;

    int64_t chunk_end;
    uint64_t run_bytes_left; /* of the chunk, beyond those in `runs` */
    LIST(uint8_t) runs;
    size_t position;
    uint64_t run; /* the part of a length that has been read */
    bool run_goes_on;
} RunTrack;

static bool refuse_layout(const RunTrack *runs, const char *what)
{
    return REFUSE(runs->session->reading, 0,
                  "member '%s' is damaged or has a layout that epdsim does not know (%s); %s",
                  runs->member->name, what, ADVICE);
}

/* Where the file is cut off the track ends, and what is missing reads as zeros. */
static bool take(RunTrack *runs, uint8_t *bytes, size_t size, size_t *got)
{
    if (!unpacker_read(runs->unpacker, bytes, size, got))
        return false;
    unpacker_progress(runs->unpacker, &runs->track.bytes_read, &runs->track.bytes_total);
    runs->track.was_cut |= *got < size;
    return *got == size || runs->member->is_cut || refuse_layout(runs, "it ends too early");
}

static bool take_all(RunTrack *runs, uint8_t *bytes, size_t size)
{
    size_t got;
    return take(runs, bytes, size, &got);
}

static bool take_runs(RunTrack *runs, size_t size)
{
    Session *session = runs->session;
    session->runs_held -= runs->runs.capacity;
    if (!LIST_RESERVE(&runs->runs, size))
        return REFUSE(session->reading, 0, "out of memory");
    session->runs_held += runs->runs.capacity;
    runs->position = 0;
    runs->run_bytes_left -= size;
    return take(runs, runs->runs.items, size, &runs->runs.count);
}

/* In version 1 the level comes after the runs, in the first entry of an index. */
static bool take_old_chunk(RunTrack *runs, bool *level)
{
    if (runs->run_bytes_left > runs->runs.capacity &&
        runs->run_bytes_left > OLD_RUNS_BUDGET - LESSER(runs->session->runs_held, OLD_RUNS_BUDGET))
        return REFUSE(runs->session->reading, 0, "its chunks are past the limit of %d MiB; %s",
                      OLD_RUNS_BUDGET >> 20, ADVICE);
    uint8_t count[8] = {0}, entry[OLD_ENTRY_SIZE] = {0};
    if (!take_runs(runs, runs->run_bytes_left) || !take_all(runs, count, sizeof count))
        return false;
    if (load_u64(count) == 0 && !runs->track.was_cut)
        return refuse_layout(runs, "a chunk has no level");
    for (uint64_t i = 0; i < load_u64(count) && !runs->track.was_cut; i++) {
        if (!take_all(runs, entry, sizeof entry))
            return false;
        if (i == 0)
            *level = load_u32(entry + 16);
    }
    return true;
}

static bool start_chunk(RunTrack *runs)
{
    uint8_t header[OLD_CHUNK_HEADER_SIZE] = {0};
    bool is_old = runs->version == 1;
    if (!take_all(runs, header, is_old ? OLD_CHUNK_HEADER_SIZE : CHUNK_HEADER_SIZE))
        return false;
    uint64_t first = load_u64(header), end = load_u64(header + 8);
    bool level = load_u16(header + 16);
    runs->run_bytes_left = load_u64(header + (is_old ? 40 : 18));
    runs->chunks_left--;
    if (is_old && !runs->track.was_cut && !take_old_chunk(runs, &level))
        return false;
    if (runs->track.was_cut) {
        runs->runs.count = runs->position = 0;
        return true;
    }
    if (end > LAST_SAMPLE || first > end || (int64_t)first < runs->chunk_end)
        return refuse_layout(runs, "its chunks are out of order");
    runs->chunk_end = (int64_t)end;
    if (first < end)
        track_set(&runs->track, (int64_t)first, level);
    runs->track.end = (int64_t)first;
    return true;
}

/* A length less one, highest bits first: 6 in its first byte and 7 in each further one. */
static bool decode_runs(RunTrack *runs)
{
    Track *track = &runs->track;
    while (runs->position < runs->runs.count && track->count < TRACK_EDGES) {
        uint8_t byte = runs->runs.items[runs->position++];
        bool is_first = !runs->run_goes_on;
        runs->run = is_first ? byte & 0x3FU : runs->run << 7 | (byte & 0x7FU);
        runs->run_goes_on = byte & (is_first ? 0x40 : 0x80);
        if ((is_first && byte & 0x80) || runs->run >= (uint64_t)(runs->chunk_end - track->end))
            return refuse_layout(runs, "its runs overfill a chunk");
        if (runs->run_goes_on)
            continue;
        int64_t tick = track->end + (int64_t)runs->run + 1;
        track_set(track, tick, track->level != (tick < runs->chunk_end));
    }
    return true;
}

static bool refill_runs(Track *track)
{
    RunTrack *runs = (RunTrack *)track;
    if (runs->position < runs->runs.count)
        return decode_runs(runs);
    if (track->was_cut) {
        track->has_ended = true;
        return true;
    }
    if (runs->run_bytes_left > 0)
        return take_runs(runs, LESSER(runs->run_bytes_left, PIECE_SIZE));
    if (track->end != runs->chunk_end)
        return refuse_layout(runs, "its runs do not fill a chunk");
    if (runs->chunks_left > 0)
        return start_chunk(runs);
    /* Reading past the end has the checksum checked. */
    uint8_t extra;
    size_t got;
    track->has_ended = true;
    return unpacker_read(runs->unpacker, &extra, 1, &got) &&
           (got == 0 || refuse_layout(runs, "bytes follow its last chunk"));
}

static bool read_header(RunTrack *runs)
{
    uint8_t header[HEADER_SIZE];
    if (!take_all(runs, header, sizeof header) || runs->track.was_cut)
        return runs->member->is_cut;
    runs->version = load_u32(header + 8);
    runs->chunks_left = load_u64(header + 43);
    double rate = load_f64(header + 17), *common_rate = &runs->session->timebase.sample_hz;
    if (memcmp(header, "<SALEAE>", 8) != 0 || load_u32(header + 12) != DIGITAL_MEMBER)
        return refuse_layout(runs, "its header is another");
    if (runs->version < 1 || runs->version > NEWEST_VERSION)
        return refuse_layout(runs, "its version is not 1, 2 or 3");
    if (!(rate >= 1 && rate <= 1e12) || (*common_rate > 0 && rate != *common_rate))
        return refuse_layout(runs, "its sample rate makes no sense");
    *common_rate = rate;
    return true;
}

static bool open_channel(Session *session, const Archive *archive, int channel)
{
    char name[MEMBER_NAME_SIZE];
    snprintf(name, sizeof name, "digital-%d.bin", channel);
    Series series = archive_member(archive, name);
    if (series.count == 0)
        return true;
    RunTrack *runs = calloc(1, sizeof *runs);
    if (!runs)
        return REFUSE(session->reading, 0, "out of memory");
    session->tracks[session->count++] = &runs->track;
    runs->track.refill = refill_runs;
    runs->track.channel = channel;
    runs->session = session;
    runs->member = series.first;
    runs->unpacker = unpacker_create(archive, series);
    channels_add(&session->channels, channel, "");
    return runs->unpacker && read_header(runs);
}

static bool has_text(const cJSON *object, const char *key, const char *wanted)
{
    const char *text = cJSON_GetStringValue(cJSON_GetObjectItem(object, key));
    return text && same_word(text, wanted);
}

static int number_in(const cJSON *object, const char *key)
{
    const cJSON *item = cJSON_GetObjectItem(object, key);
    return cJSON_IsNumber(item) ? item->valueint : NO_CHANNEL;
}

static void name_channel(Channels *channels, const cJSON *row)
{
    /* Early files have the channel's fields in the row itself. */
    const cJSON *inner = cJSON_GetObjectItem(row, "channel");
    int channel = inner ? number_in(inner, "deviceChannel") : number_in(row, "index");
    const char *name = cJSON_GetStringValue(cJSON_GetObjectItem(row, "name"));
    if (name && has_text(inner ? inner : row, "type", "Digital") &&
        channels->present & only(channel))
        channels_add(channels, channel, name);
}

static void add_saved_analyzer(Channels *channels, const cJSON *analyzer)
{
    static const char *const titles[] = {
        [ROLE_SCL] = "Clock", [ROLE_SDA] = "MOSI", [ROLE_CS] = "Enable"};
    SavedBus bus = {0};
    const cJSON *settings = cJSON_GetObjectItem(analyzer, "settings"), *setting;
    cJSON_ArrayForEach(setting, settings)
    {
        int value = number_in(cJSON_GetObjectItem(setting, "setting"), "value");
        for (Role role = 0; role < COUNT_OF(titles); role++)
            bus.channels[role] |= has_text(setting, "title", titles[role]) ? only(value) : 0;
        if (has_text(setting, "title", "Bits per Transfer"))
            bus.word_bits = value;
    }
    if (bus.channels[ROLE_SCL] && bus.channels[ROLE_SDA] && channels->saved_count < MAX_SAVED_BUSES)
        channels->saved[channels->saved_count++] = bus;
}

static bool read_settings(Session *session, const Archive *archive)
{
    const Reading *reading = session->reading;
    Series member = archive_member(archive, "meta.json");
    if (archive->is_cut)
        reading_say(reading, "%s is cut off: whole channels, and their names, may be lost",
                    reading->name);
    if (archive->is_cut && (member.count == 0 || member.first->is_cut))
        return true;
    char *text = unpack_text(archive, "meta.json");
    if (!text)
        return false;
    cJSON *root = cJSON_Parse(text);
    free(text);
    if (!root)
        return REFUSE(reading, 0,
                      "member 'meta.json' is not JSON, or is nested past the limit of %d",
                      CJSON_NESTING_LIMIT);
    const cJSON *data = cJSON_GetObjectItem(root, "data"), *item;
    const cJSON *rows = cJSON_GetObjectItem(data, "rowsSettings");
    const cJSON *analyzers = cJSON_GetObjectItem(data, "analyzers");
    cJSON_ArrayForEach(item, rows) name_channel(&session->channels, item);
    cJSON_ArrayForEach(item, analyzers) add_saved_analyzer(&session->channels, item);
    cJSON_Delete(root);
    return true;
}

static bool read_saleae_sal(const Reading *reading, const Archive *archive)
{
    Session session = {.reading = reading, .timebase.in_samples = true};
    bool ok = true;
    for (int channel = 0; ok && channel < MAX_CHANNELS; channel++)
        ok = open_channel(&session, archive, channel);
    ok = ok && read_settings(&session, archive) &&
         merge_tracks(reading, &session.channels, session.timebase, session.tracks, session.count);
    for (size_t i = 0; i < session.count; i++) {
        RunTrack *runs = (RunTrack *)session.tracks[i];
        unpacker_destroy(runs->unpacker);
        free(runs->runs.items);
        free(runs);
    }
    return ok;
}

/* meta.json comes last, so a file that was cut off has only the channels. */
static bool claims_saleae_sal(const Archive *archive)
{
    bool found = archive_member(archive, "meta.json").count > 0;
    for (size_t i = 0; i < archive->members.count; i++)
        found |= after_prefix(archive->members.items[i].name, "digital-") != NULL;
    return found;
}

const ArchiveFormat saleae_sal_format = {claims_saleae_sal, read_saleae_sal};
