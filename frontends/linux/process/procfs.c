#include "frontends/linux/process/procfs.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "core/base/words.h"

ProcPath proc_path(pid_t tid, const char *format, ...)
{
    ProcPath path;
    Phrase phrase = phrase_over(path.text, sizeof path.text);
    phrase_add(&phrase, "/proc/%d/", tid);
    va_list arguments;
    va_start(arguments, format);
    phrase_add_list(&phrase, format, arguments);
    va_end(arguments);
    return path;
}

size_t proc_read(ProcPath path, char *buffer, size_t size)
{
    ssize_t length = 0;
    int file = open(path.text, O_RDONLY | O_CLOEXEC);
    if (file >= 0) {
        length = read(file, buffer, size - 1);
        close(file);
    }
    length = GREATER(length, 0);
    buffer[length] = '\0';
    return (size_t)length;
}

uint64_t proc_field(const char *text, const char *label, int base)
{
    const char *found = strstr(text, label);
    return found ? strtoull(found + strlen(label), NULL, base) : 0;
}

/* The file begins "PID (NAME) STATE", and the name may hold anything. */
char proc_state(pid_t tid, int *file)
{
    enum { HIGHEST_KEPT = 256 }; /* a program may have more threads than we may have files */
    char text[128] = "";
    if (*file < 0)
        *file = open(proc_path(tid, "task/%d/stat", tid).text, O_RDONLY | O_CLOEXEC);
    if (*file < 0)
        return 0;
    const char *rest = pread(*file, text, sizeof text - 1, 0) > 0 ? strrchr(text, ')') : NULL;
    if (*file > HIGHEST_KEPT) {
        close(*file);
        *file = -1;
    }
    return rest && strlen(rest) > 2 && !strchr("ZX", rest[2]) ? rest[2] : 0;
}

bool proc_stat_descriptor(pid_t tid, int descriptor, struct stat *status)
{
    return stat(proc_path(tid, "fd/%d", descriptor).text, status) == 0;
}

int proc_borrow(pid_t process, int descriptor)
{
    int owner = (int)syscall(SYS_pidfd_open, process, 0);
    if (owner < 0)
        return -1;
    int copy = (int)syscall(SYS_pidfd_getfd, owner, descriptor, 0);
    close(owner);
    return copy;
}
