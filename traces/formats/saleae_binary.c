/* Logic 2's binary export, versions 0 and 1: a file for each channel, with the times of its edges.
 * Version 1 follows Saleae's description; no such file has been at hand. */
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "traces/formats/formats.h"
#include "traces/io/little_endian.h"
#include "traces/pins/merge.h"

enum { NEWEST_VERSION = 1, HEADER_SIZE = 16, CHUNK_HEADER_SIZE = 28 };

static const double TICK_HZ = 1e12;
static const double LATEST_SECOND = 8e6; /* in picoseconds it still fits 64 bits */

typedef struct {
    Track track;
    char path[PATH_MAX];
    Reading reading; /* under the file's own name */
    Source source;
    uint32_t version;
    uint64_t chunks_left, edges_left;
    double chunk_end, sample_hz;
} EdgeTrack;

static bool take(EdgeTrack *edges, uint8_t *bytes, size_t size, size_t *got)
{
    if (!source_read(&edges->source, bytes, size, got))
        return false;
    edges->track.bytes_read = edges->source.position;
    edges->track.was_cut = edges->track.has_ended = *got < size;
    return true;
}

static bool set_level(EdgeTrack *edges, double seconds, bool level)
{
    if (!(fabs(seconds) < LATEST_SECOND))
        return REFUSE(&edges->reading, 0, "the time %g s is past the limit of %g s", seconds,
                      LATEST_SECOND);
    int64_t tick = llround(seconds * TICK_HZ);
    if (edges->track.has_begun && tick < edges->track.end)
        return REFUSE(&edges->reading, 0, "it is damaged: time runs backwards at %.9f s", seconds);
    track_set(&edges->track, tick, level);
    return true;
}

static bool start_chunk(EdgeTrack *edges)
{
    uint8_t header[CHUNK_HEADER_SIZE + 8];
    size_t rate_size = edges->version == 0 ? 0 : 8, got;
    if (!take(edges, header, CHUNK_HEADER_SIZE + rate_size, &got))
        return false;
    if (edges->track.was_cut)
        return true;
    edges->chunks_left--;
    edges->sample_hz = rate_size ? load_f64(header + 4) : 0;
    edges->chunk_end = load_f64(header + 12 + rate_size);
    edges->edges_left = load_u64(header + 20 + rate_size);
    return set_level(edges, load_f64(header + 4 + rate_size), load_u32(header));
}

static bool refill_edges(Track *track)
{
    EdgeTrack *edges = (EdgeTrack *)track;
    if (edges->edges_left == 0) {
        track->has_ended = edges->chunks_left == 0;
        if (!track->has_ended)
            return start_chunk(edges);
        return !(edges->chunk_end * TICK_HZ > (double)track->end) ||
               set_level(edges, edges->chunk_end, track->level);
    }
    uint8_t times[TRACK_EDGES * 8];
    size_t got;
    if (!take(edges, times, LESSER(edges->edges_left, TRACK_EDGES) * 8, &got))
        return false;
    for (size_t i = 0; i + 8 <= got; i += 8, edges->edges_left--) {
        if (!set_level(edges, load_f64(times + i), !track->level))
            return false;
    }
    return true;
}

static bool open_track(EdgeTrack *edges)
{
    uint8_t header[HEADER_SIZE] = {0}, count[8] = {1};
    size_t got;
    if (!source_open(&edges->source, &edges->reading, edges->path) ||
        !take(edges, header, sizeof header, &got))
        return false;
    edges->track.bytes_total = edges->source.size;
    edges->version = load_u32(header + 8);
    if (got < sizeof header || memcmp(header, "<SALEAE>", 8) != 0 || load_u32(header + 12) != 0)
        return REFUSE(&edges->reading, 0, "this is not a digital channel exported by Logic 2");
    if (edges->version > NEWEST_VERSION)
        return REFUSE(&edges->reading, 0,
                      "version %u of the binary export cannot be read; export CSV instead",
                      edges->version);
    if (edges->version > 0 && !take(edges, count, sizeof count, &got))
        return false;
    edges->chunks_left = edges->track.was_cut ? 0 : load_u64(count);
    edges->track.has_ended = edges->chunks_left == 0;
    return edges->track.has_ended || start_chunk(edges);
}

typedef struct {
    Channels channels;
    Timebase timebase;
    Track *tracks[MAX_CHANNELS];
    size_t count;
} Export;

static bool add_channel(Export *export, const Reading *reading, const char *folder, int channel)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/digital_%d.bin", folder, channel);
    if (access(path, F_OK) != 0)
        return true;
    EdgeTrack *edges = calloc(1, sizeof *edges);
    if (!edges)
        return REFUSE(reading, 0, "out of memory");
    export->tracks[export->count++] = &edges->track;
    edges->track.refill = refill_edges;
    edges->track.channel = channel;
    edges->source.descriptor = -1;
    copy_text(edges->path, sizeof edges->path, path);
    edges->reading = *reading;
    edges->reading.name = edges->path;
    channels_add(&export->channels, channel, "");
    if (!open_track(edges))
        return false;
    if (edges->sample_hz >= 1 && edges->sample_hz <= TICK_HZ)
        export->timebase.sample_hz = edges->sample_hz;
    return true;
}

bool read_saleae_folder(const Reading *reading, const char *path)
{
    Export export = {.timebase.tick_hz = TICK_HZ};
    bool ok = true;
    for (int channel = 0; ok && channel < MAX_CHANNELS; channel++)
        ok = add_channel(&export, reading, path, channel);
    if (ok && export.count == 0)
        ok = REFUSE(reading, 0,
                    "this folder holds no digital_N.bin of a Logic 2 binary export; "
                    "give the path of a capture or trace file");
    ok =
        ok && merge_tracks(reading, &export.channels, export.timebase, export.tracks, export.count);
    for (size_t i = 0; i < export.count; i++) {
        source_close(&((EdgeTrack *)export.tracks[i])->source);
        free(export.tracks[i]);
    }
    return ok;
}
