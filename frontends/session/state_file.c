#include "frontends/session/state_file.h"

#include <errno.h>
#include <string.h>

#include "frontends/host/output.h"
#include "sim/history/state.h"

/* Above the largest state: one whose every pixel has its own ink. */
enum { LARGEST_STATE = 16 << 20 };

bool state_file_load(Bench *bench, const char *path, Error *error)
{
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return errno == ENOENT || FAIL(error, "%s: cannot read: %s", path, strerror(errno));
    uint8_t *bytes = malloc(LARGEST_STATE);
    size_t size = bytes ? fread(bytes, 1, LARGEST_STATE, stream) : 0;
    bool ok = bytes && !ferror(stream) ? size == 0 || state_load(bench, bytes, size, error)
                                       : FAIL(error, "cannot read: %s", strerror(errno));
    if (!ok)
        error_locate(error, "%s", path);
    free(bytes);
    fclose(stream);
    return ok;
}

bool state_file_save(const Bench *bench, const char *path, Error *error)
{
    StateBytes bytes = {0};
    Output output;
    bool ok = (state_save(bench, &bytes) || FAIL(error, "out of memory")) &&
              output_open(&output, path, error);
    if (ok) {
        fwrite(bytes.items, 1, bytes.count, output.stream);
        ok = output_commit(&output, error);
    }
    free(bytes.items);
    return ok;
}
