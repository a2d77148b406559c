#include "frontends/host/processes.h"

#include <dirent.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

size_t host_processors(void)
{
    cpu_set_t usable;
    return sched_getaffinity(0, sizeof usable, &usable) == 0 ? (size_t)CPU_COUNT(&usable) : 1;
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

void host_list_threads(pid_t process, PidList *threads)
{
    char path[32];
    snprintf(path, sizeof path, "/proc/%d/task", process);
    list_numbers(path, threads);
}

/* The file begins "PID (NAME) STATE PARENT", and the name may hold anything. */
static pid_t parent_of(pid_t process)
{
    char path[48], text[128] = "";
    snprintf(path, sizeof path, "/proc/%d/task/%d/stat", process, process);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return 0;
    const char *rest = read(file, text, sizeof text - 1) > 0 ? strrchr(text, ')') : NULL;
    close(file);
    return rest && strlen(rest) > 3 ? (pid_t)strtol(rest + 3, NULL, 10) : 0;
}

/* Not every kernel lists a process's children, but all name its parent. */
void host_list_descendants(pid_t ancestor, PidList *processes)
{
    PidList all = {0};
    list_numbers("/proc", &all);
    pid_t *parents = calloc(all.count + 1, sizeof *parents);
    for (size_t i = 0; parents && i < all.count; i++)
        parents[i] = parent_of(all.items[i]);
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

/* False if there was none that we may kill. */
static bool kill_descendants(void)
{
    PidList processes = {0};
    bool any = false;
    host_list_descendants(getpid(), &processes);
    for (size_t i = 0; i < processes.count; i++)
        any |= kill(processes.items[i], SIGKILL) == 0;
    free(processes.items);
    return any;
}

/* Again and again, since they may fork while we look. */
void host_end_descendants(void)
{
    for (pid_t ended; (ended = waitpid(-1, NULL, WNOHANG)) >= 0;) {
        if (ended > 0)
            continue;
        if (!kill_descendants())
            return;
        waitpid(-1, NULL, 0);
    }
}
