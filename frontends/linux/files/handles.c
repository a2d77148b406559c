#include <fcntl.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "frontends/linux/machine.h"
#include "frontends/linux/process/procfs.h"

bool handles_create(Handles *handles)
{
    *handles = (Handles){.closings = epoll_create1(EPOLL_CLOEXEC)};
    return handles->closings >= 0;
}

static void discard(Handles *handles, Handle *handle)
{
    Handle **link = &handles->first;
    while (*link != handle)
        link = &(*link)->next;
    *link = handle->next;
    close(handle->socket);
    free(handle);
}

void handles_free(Handles *handles)
{
    while (handles->first)
        discard(handles, handles->first);
    close(handles->closings);
}

void handles_reap(Machine *machine)
{
    struct epoll_event event;
    while (epoll_wait(machine->handles.closings, &event, 1, 0) == 1) {
        Handle *handle = event.data.ptr;
        if (handle->node.type->close)
            handle->node.type->close(machine, handle);
        discard(&machine->handles, handle);
    }
}

Answer handle_open(Machine *machine, const Call *call, const Node *node, int flags, Handle **opened)
{
    Handles *handles = &machine->handles;
    struct stat status;
    int ends[2];
    Handle *handle = calloc(1, sizeof *handle);
    if (!handle || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        free(handle);
        return -ENFILE;
    }
    fstat(ends[1], &status);
    fcntl(ends[1], F_SETFL, flags & O_NONBLOCK);
    *handle = (Handle){.next = handles->first,
                       .node = *node,
                       .socket = ends[0],
                       .inode = status.st_ino,
                       .mode = flags & O_ACCMODE};
    handles->first = handle;
    epoll_ctl(handles->closings, EPOLL_CTL_ADD, ends[0], &(struct epoll_event){.data.ptr = handle});
    if (node->type->open)
        node->type->open(handle);
    if (opened)
        *opened = handle;
    return call_give(call, ends[1], flags & O_CLOEXEC);
}

Handle *handle_of_file(const Handles *handles, const struct stat *status)
{
    Handle *handle = S_ISSOCK(status->st_mode) ? handles->first : NULL;
    while (handle && handle->inode != status->st_ino)
        handle = handle->next;
    return handle;
}

Handle *handle_of_descriptor(const Handles *handles, pid_t tid, int descriptor)
{
    struct stat status;
    bool may_be_ours = handles->first && proc_stat_descriptor(tid, descriptor, &status);
    return may_be_ours ? handle_of_file(handles, &status) : NULL;
}
