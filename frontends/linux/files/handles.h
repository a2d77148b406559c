/* Our open files. The program holds one end of a socket pair for each, so that dup, fork, close and
 * poll need no help from us, and we know the file again by that socket's inode. */
#ifndef FRONTENDS_LINUX_FILES_HANDLES_H
#define FRONTENDS_LINUX_FILES_HANDLES_H

#include <linux/gpio.h>

#include "frontends/linux/files/tree.h"
#include "frontends/linux/process/filter.h"

typedef struct Handle Handle;

/* A call on one of our files. */
typedef struct {
    Machine *machine;
    Thread *thread;
    Handle *handle;
} Access;

enum { MAX_FILE_TRANSFER = 4096 };

/* Any of the functions may be NULL. */
struct FileType {
    Answer (*ioctl)(Access access, uint32_t request, uint64_t address);
    /* The size is at most MAX_FILE_TRANSFER + 1, and what is written is followed by a NUL. */
    Answer (*read)(Access access, uint8_t *bytes, size_t size);
    Answer (*write)(Access access, const uint8_t *bytes, size_t size);
    void (*open)(Handle *handle);
    void (*close)(Machine *machine, Handle *handle);
    /* A line that it holds has had an edge that was asked for. `value` is its logical level. */
    void (*report_edge)(Handle *handle, int line, bool value, Nanos timestamp);
};

struct Handle {
    Handle *next;
    Node node;
    int socket; /* our end */
    ino_t inode;
    int mode; /* O_RDONLY, O_WRONLY or O_RDWR */
    off_t position;

    /* The GPIO lines that it stands for. */
    uint8_t lines[GPIO_V2_LINES_MAX];
    size_t line_count;
    uint32_t edge_count;
    bool has_unread_edge;
};

typedef struct {
    Handle *first;
    int closings; /* an epoll descriptor that tells which have been closed */
} Handles;

bool handles_create(Handles *handles);
void handles_free(Handles *handles);

/* Gives the caller a descriptor, with `flags` as for open. Returns its number. */
Answer handle_open(Machine *machine, const Call *call, const Node *node, int flags,
                   Handle **opened);

/* NULL if the file is not ours. */
Handle *handle_of_file(const Handles *handles, const struct stat *status);
Handle *handle_of_descriptor(const Handles *handles, pid_t tid, int descriptor);

/* Lets go of those that the program has closed. */
void handles_reap(Machine *machine);

#endif
