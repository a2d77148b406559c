#include "frontends/linux/process/procfs.h"

#include <dirent.h>
#include <fcntl.h>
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

/* The file begins "PID (NAME) STATE PARENT", and the name may hold anything. */
static char read_state(pid_t tid, pid_t *parent)
{
    char text[128];
    proc_read(proc_path(tid, "task/%d/stat", tid), text, sizeof text);
    const char *rest = strrchr(text, ')');
    if (!rest || strlen(rest) < 4)
        return 0;
    *parent = (pid_t)strtol(rest + 3, NULL, 10);
    return rest[2];
}

char proc_state(pid_t tid)
{
    pid_t parent;
    char state = read_state(tid, &parent);
    return state == 'Z' || state == 'X' ? 0 : state;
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

static void list_numbers(const char *path, PidList *numbers)
{
    DIR *folder = opendir(path);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        pid_t number = (pid_t)strtol(entry->d_name, NULL, 10);
        if (number > 0 && !LIST_PUSH(numbers, number))
            break;
    }
    closedir(folder);
}

void proc_list_threads(pid_t process, PidList *threads)
{
    list_numbers(proc_path(process, "task").text, threads);
}

/* Not every kernel lists a process's children, but all name its parent. */
void proc_list_descendants(pid_t ancestor, PidList *processes)
{
    PidList all = {0};
    list_numbers("/proc", &all);
    pid_t *parents = calloc(all.count + 1, sizeof *parents);
    for (size_t i = 0; parents && i < all.count; i++)
        read_state(all.items[i], &parents[i]);
    for (size_t next = processes->count; parents; ancestor = processes->items[next++]) {
        for (size_t i = 0; i < all.count; i++)
            if (parents[i] == ancestor && LIST_PUSH(processes, all.items[i]))
                parents[i] = -1;
        if (next == processes->count)
            break;
    }
    free(parents);
    free(all.items);
}
