#include "traces/io/source.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool read_pipe(const Source *source, void *buffer, size_t size, size_t *got)
{
    ssize_t count;
    while ((count = read(source->descriptor, buffer, size)) < 0) {
        if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = source->descriptor, .events = POLLIN}, 1, -1);
        else if (errno != EINTR)
            return REFUSE(source->reading, 0, "cannot read it: %s", strerror(errno));
    }
    *got = (size_t)count;
    return true;
}

static bool read_head(Source *source)
{
    if (!source->is_pipe)
        return source_read_at(source, 0, source->head, SOURCE_HEAD_SIZE, &source->head_size);
    for (size_t got = 1; got > 0 && source->head_size < SOURCE_HEAD_SIZE;) {
        if (!read_pipe(source, source->head + source->head_size,
                       SOURCE_HEAD_SIZE - source->head_size, &got))
            return false;
        source->head_size += got;
    }
    return true;
}

bool source_open(Source *source, const Reading *reading, const char *path)
{
    int descriptor = strcmp(path, "-") == 0 ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return REFUSE(reading, 0, "cannot open it: %s", strerror(errno));
    *source = (Source){.reading = reading, .descriptor = descriptor, .is_pipe = true};
    struct stat status;
    off_t origin = lseek(descriptor, 0, SEEK_CUR);
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) && origin >= 0 &&
        origin < status.st_size) {
        source->is_pipe = false;
        source->origin = (uint64_t)origin;
        source->size = (uint64_t)(status.st_size - origin);
    }
    if (read_head(source))
        return true;
    source_close(source);
    return false;
}

void source_over_memory(Source *source, const Reading *reading, const uint8_t *bytes, size_t size)
{
    *source = (Source){.reading = reading, .descriptor = -1, .memory = bytes, .size = size};
    read_head(source);
}

void source_close(Source *source)
{
    if (source->descriptor > STDIN_FILENO)
        close(source->descriptor);
    source->descriptor = -1;
}

bool source_read(Source *source, void *buffer, size_t size, size_t *got)
{
    *got = 0;
    bool ok = true;
    if (!source->is_pipe) {
        ok = source_read_at(source, source->position, buffer, size, got);
    } else if (source->position < source->head_size) {
        *got = LESSER(size, source->head_size - source->position);
        memcpy(buffer, source->head + source->position, *got);
    } else if (source->head_size == SOURCE_HEAD_SIZE) {
        ok = read_pipe(source, buffer, size, got);
    }
    source->position += *got;
    return ok;
}

bool source_is_ready(const Source *source, int milliseconds)
{
    if (!source->is_pipe || source->position < source->head_size)
        return true;
    return poll(&(struct pollfd){.fd = source->descriptor, .events = POLLIN}, 1, milliseconds) != 0;
}

bool source_read_at(const Source *source, uint64_t offset, void *buffer, size_t size, size_t *got)
{
    *got = 0;
    size = offset < source->size ? LESSER(size, source->size - offset) : 0;
    if (source->memory && size > 0) {
        memcpy(buffer, source->memory + offset, size);
        *got = size;
    }
    while (*got < size) {
        ssize_t count = pread(source->descriptor, (uint8_t *)buffer + *got, size - *got,
                              (off_t)(source->origin + offset + *got));
        if (count == 0)
            break;
        if (count < 0 && errno != EINTR)
            return REFUSE(source->reading, 0, "cannot read it: %s", strerror(errno));
        *got += (size_t)GREATER(count, 0);
    }
    return true;
}

static bool copy_pipe(Source *source, FILE *copy)
{
    uint8_t buffer[1 << 16];
    for (size_t got = 1; got > 0;) {
        if (!source_read(source, buffer, sizeof buffer, &got))
            return false;
        if (fwrite(buffer, 1, got, copy) != got || fflush(copy) != 0)
            return REFUSE(source->reading, 0, "cannot keep a temporary copy: %s", strerror(errno));
    }
    return dup3(fileno(copy), source->descriptor, O_CLOEXEC) >= 0 ||
           REFUSE(source->reading, 0, "cannot use the temporary copy: %s", strerror(errno));
}

bool source_make_seekable(Source *source)
{
    if (!source->is_pipe)
        return true;
    FILE *copy = tmpfile();
    if (!copy)
        return REFUSE(source->reading, 0, "cannot make a temporary copy: %s", strerror(errno));
    bool ok = copy_pipe(source, copy);
    fclose(copy);
    source->is_pipe = false;
    source->size = source->position;
    source->position = 0;
    return ok;
}
