/* What /proc tells about the program's processes. */
#ifndef FRONTENDS_LINUX_PROCESS_PROCFS_H
#define FRONTENDS_LINUX_PROCESS_PROCFS_H

#include <sys/stat.h>
#include <sys/types.h>

#include "core/base/base.h"

typedef struct {
    char text[64];
} ProcPath;

/* "/proc/TID/" and the rest. */
ProcPath proc_path(pid_t tid, const char *format, ...) PRINTF_LIKE(2, 3);

/* As much of the file as fits, terminated. Returns the length, 0 if it cannot be read. */
size_t proc_read(ProcPath path, char *buffer, size_t size);

/* The number after `label` in such a text; 0 if it has none. */
uint64_t proc_field(const char *text, const char *label, int base);

/* 'R' running, 'S' asleep, 'D' in the kernel, 'T' stopped; 0 if the thread has ended. Opening the
 * file costs more than reading it, so `file`, which starts as -1, is left for the caller
 * to close. */
char proc_state(pid_t tid, int *file);

/* The file behind one of the thread's descriptors. */
bool proc_stat_descriptor(pid_t tid, int descriptor, struct stat *status);

/* A copy of one of the process's descriptors, or -1. Some containers forbid this. */
int proc_borrow(pid_t process, int descriptor);

#endif
