/* Listing folders: our own, and those of the host, such as /dev, that we add to. */
#include <dirent.h>
#include <string.h>
#include <unistd.h>

#include "frontends/linux/files/descriptors.h"
#include "frontends/linux/machine.h"
#include "frontends/linux/process/procfs.h"

const FileType folder_file = {0};

/* Our entries of the folder from `*position` on, as far as the caller has room. */
static Answer list(const Tree *tree, const Call *call, const char *folder, bool beside_host,
                   off_t *position)
{
    size_t used = 0;
    for (; (size_t)*position < tree->count; ++*position) {
        const Node *node = &tree->items[*position];
        const char *name = node_name_in(node, folder);
        struct stat status;
        if (!name || node->is_unlisted || (beside_host && lstat(node->path, &status) == 0))
            continue;
        size_t length = strlen(name) + 1;
        struct dirent64 entry = {.d_ino = node_status(node).st_ino,
                                 .d_off = *position + 1,
                                 .d_reclen = (offsetof(struct dirent64, d_name) + length + 7) & ~7U,
                                 .d_type = IFTODT(node->mode)};
        memcpy(entry.d_name, name, length);
        if (used + entry.d_reclen > (uint32_t)call->args[2])
            return used > 0 ? (Answer)used : -EINVAL;
        if (!call_write(call, call->args[1] + used, &entry, entry.d_reclen))
            return -EFAULT;
        used += entry.d_reclen;
    }
    return (Answer)used;
}

static bool is_at_start(pid_t tid, int descriptor)
{
    char about[64];
    proc_read(proc_path(tid, "fdinfo/%d", descriptor), about, sizeof about);
    return proc_field(about, "pos:", 10) == 0;
}

/* In a host's folder the first call gets our entries, and the following ones the kernel's. */
Answer on_getdents(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    int descriptor = (int)call->args[0];
    Handle *handle = handle_of_descriptor(&machine->handles, thread->tid, descriptor);
    if (handle && handle->node.type != &folder_file)
        return -ENOTDIR;
    if (handle)
        return list(&machine->tree, call, handle->node.path, false, &handle->position);
    if (thread->listed_folder == descriptor + 1) {
        thread->listed_folder = 0;
        return ANSWER_PASS;
    }
    char folder[sizeof handle->node.path] = "";
    if (readlink(proc_path(thread->tid, "fd/%d", descriptor).text, folder, sizeof folder - 1) <=
            0 ||
        !is_at_start(thread->tid, descriptor))
        return ANSWER_PASS;
    Answer used = list(&machine->tree, call, folder, true, &(off_t){0});
    if (used <= 0)
        return ANSWER_PASS;
    thread->listed_folder = descriptor + 1;
    return used;
}
