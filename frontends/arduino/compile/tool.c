#include "frontends/arduino/compile/tool.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

const char *tool_find(Pool *pool, const char *name)
{
    setenv("PATH", "/usr/bin:/bin", false); /* g++ needs one to find the linker */
    for (const char *folders = getenv("PATH"); folders && *folders;) {
        size_t length = strcspn(folders, ":");
        const char *path = pool_print(pool, "%.*s/%s", (int)length, folders, name);
        if (is_file(path) && access(path, X_OK) == 0)
            return path;
        folders += length + (folders[length] == ':');
    }
    return NULL;
}

pid_t tool_start(TextList *command, const char *log)
{
    TextList environment = {0};
    APPEND(&environment, "LC_ALL=C");
    for (char **variable = environ; *variable; variable++)
        if (strncmp(*variable, "LC_ALL=", 7) != 0)
            APPEND(&environment, *variable);
    APPEND(&environment, NULL);
    APPEND(command, NULL);
    pid_t process = fork();
    if (process == 0) {
        int output = open(log, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        if (output >= 0 && dup2(output, STDOUT_FILENO) >= 0 && dup2(output, STDERR_FILENO) >= 0)
            execve(command->items[0], (char *const *)command->items,
                   (char *const *)environment.items);
        _exit(EXIT_FAILURE);
    }
    free(environment.items);
    return process;
}

bool tool_wait(pid_t process)
{
    int status = -1;
    while (process > 0 && waitpid(process, &status, 0) < 0 && errno == EINTR)
        continue;
    return status == 0;
}

void command_add(TextList *command, ...)
{
    va_list arguments;
    va_start(arguments, command);
    for (const char *argument; (argument = va_arg(arguments, const char *));)
        APPEND(command, argument);
    va_end(arguments);
}
