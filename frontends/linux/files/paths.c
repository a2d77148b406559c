#include "frontends/linux/files/paths.h"

#include <fcntl.h>
#include <linux/openat2.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "core/base/words.h"
#include "frontends/linux/files/descriptors.h"
#include "frontends/linux/machine.h"
#include "frontends/linux/process/procfs.h"

static bool find_folder(const Machine *machine, pid_t tid, int descriptor, char folder[PATH_MAX])
{
    const Handle *handle =
        descriptor == AT_FDCWD ? NULL : handle_of_descriptor(&machine->handles, tid, descriptor);
    if (handle) {
        copy_text(folder, PATH_MAX, handle->node.path);
        return true;
    }
    ProcPath link =
        descriptor == AT_FDCWD ? proc_path(tid, "cwd") : proc_path(tid, "fd/%d", descriptor);
    ssize_t length = readlink(link.text, folder, PATH_MAX - 1);
    folder[GREATER(length, 0)] = '\0';
    return *folder == '/';
}

/* `flags` are AT_ flags. False, with errno set, if the name cannot be read. */
static bool look_up(const Machine *machine, const Call *call, int descriptor, uint64_t address,
                    int flags, Found *found)
{
    char path[PATH_MAX] = "", folder[PATH_MAX] = "";
    found->kind = FOUND_HOST;
    found->node = NULL;
    found->leads_out = false;
    if (address && !call_read_text(call, address, path, sizeof path))
        return false;
    if (!*path && flags & AT_EMPTY_PATH) {
        const Handle *handle = handle_of_descriptor(&machine->handles, call->tid, descriptor);
        found->node = handle ? &handle->node : NULL;
    } else if (*path == '/' || (*path && find_folder(machine, call->tid, descriptor, folder))) {
        tree_resolve(&machine->tree, call->tid, folder, path, !(flags & AT_SYMLINK_NOFOLLOW),
                     found);
    }
    return true;
}

static Answer without_node(const Found *found)
{
    return found->kind == FOUND_NOTHING ? -ENOENT : ANSWER_PASS;
}

static bool allows(const Node *node, bool reading, bool writing)
{
    return (!reading || node->mode & S_IRUSR) && (!writing || node->mode & S_IWUSR);
}

static void copy_host_file(const char *path, int to)
{
    char piece[4096];
    int from = open(path, O_RDONLY | O_CLOEXEC);
    if (from < 0)
        return;
    for (ssize_t length; (length = read(from, piece, sizeof piece)) > 0;)
        if (write(to, piece, (size_t)length) != length)
            break;
    close(from);
}

static Answer open_text(const Call *call, const Node *node, int flags)
{
    int file = memfd_create(node->path, MFD_CLOEXEC);
    if (file < 0)
        return -ENFILE;
    if (node->follows_host)
        copy_host_file(node->path, file);
    if (write(file, node->text, node_size(node)) < 0 || lseek(file, 0, SEEK_SET) != 0) {
        close(file);
        return -EIO;
    }
    return call_give(call, file, flags & O_CLOEXEC);
}

static Answer open_node(Machine *machine, const Call *call, Node node, int flags)
{
    bool writing = (flags & O_ACCMODE) != O_RDONLY;
    if (flags & O_CREAT && flags & O_EXCL)
        return -EEXIST;
    if (S_ISLNK(node.mode))
        return -ELOOP;
    if (S_ISDIR(node.mode) ? writing : flags & O_DIRECTORY)
        return S_ISDIR(node.mode) ? -EISDIR : -ENOTDIR;
    if (!allows(&node, (flags & O_ACCMODE) != O_WRONLY, writing))
        return -EACCES;
    if (node.text)
        return open_text(call, &node, flags);
    if (S_ISDIR(node.mode))
        node.type = &folder_file;
    handles_reap(machine);
    return handle_open(machine, call, &node, flags, NULL);
}

static Answer open_at(Machine *machine, const Call *call, int folder, uint64_t address, int flags)
{
    Found found;
    if (!look_up(machine, call, folder, address, flags & O_NOFOLLOW ? AT_SYMLINK_NOFOLLOW : 0,
                 &found)) {
        /* A process that hides its memory from us could be asking for the registers. */
        return errno == EPERM && (flags & O_ACCMODE) == O_RDWR ? -EACCES : ANSWER_PASS;
    }
    if (found.kind == FOUND_REGISTERS) {
        machine->refused = strstr(found.path, "gpiomem") ? "/dev/gpiomem" : "/dev/mem";
        return -EACCES;
    }
    return found.node ? open_node(machine, call, *found.node, flags) : without_node(&found);
}

Answer on_open(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    return open_at(machine, call, AT_FDCWD, call->args[0], (int)call->args[1]);
}

Answer on_creat(Machine *machine, Thread *thread)
{
    return open_at(machine, &thread->call, AT_FDCWD, thread->call.args[0], O_WRONLY | O_CREAT);
}

Answer on_openat(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    return open_at(machine, call, (int)call->args[0], call->args[1], (int)call->args[2]);
}

Answer on_openat2(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    struct open_how how;
    if (!call_read(call, call->args[2], &how, sizeof how))
        return -ENOSYS; /* callers fall back on openat */
    return open_at(machine, call, (int)call->args[0], call->args[1], (int)how.flags);
}

/* 0 if it has filled in `status`. */
static Answer status_at(Machine *machine, const Call *call, int folder, uint64_t address, int flags,
                        struct stat *status)
{
    Found found;
    look_up(machine, call, folder, address, flags, &found);
    if (found.leads_out)
        return lstat(found.path, status) == 0 ? 0 : -ENOENT;
    if (!found.node)
        return without_node(&found);
    *status = node_status(found.node);
    return 0;
}

/* The name is argument `index`, and the buffer the next one. */
static Answer stat_at(Machine *machine, const Call *call, int folder, int index, int flags)
{
    struct stat status;
    Answer answer = status_at(machine, call, folder, call->args[index], flags, &status);
    return answer ? answer : call_return(call, call->args[index + 1], &status, sizeof status);
}

Answer on_stat(Machine *machine, Thread *thread)
{
    return stat_at(machine, &thread->call, AT_FDCWD, 0, 0);
}

Answer on_lstat(Machine *machine, Thread *thread)
{
    return stat_at(machine, &thread->call, AT_FDCWD, 0, AT_SYMLINK_NOFOLLOW);
}

Answer on_fstatat(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    return stat_at(machine, call, (int)call->args[0], 1, (int)call->args[3]);
}

Answer on_statx(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    struct stat status = {0};
    Answer answer =
        status_at(machine, call, (int)call->args[0], call->args[1], (int)call->args[2], &status);
    struct statx extended = {.stx_mask = STATX_BASIC_STATS,
                             .stx_blksize = status.st_blksize,
                             .stx_nlink = status.st_nlink,
                             .stx_uid = status.st_uid,
                             .stx_gid = status.st_gid,
                             .stx_mode = status.st_mode,
                             .stx_ino = status.st_ino,
                             .stx_size = status.st_size,
                             .stx_rdev_major = major(status.st_rdev),
                             .stx_rdev_minor = minor(status.st_rdev)};
    return answer ? answer : call_return(call, call->args[4], &extended, sizeof extended);
}

static Answer access_at(Machine *machine, const Call *call, int folder, int index)
{
    Found found;
    int wanted = (int)call->args[index + 1];
    look_up(machine, call, folder, call->args[index], 0, &found);
    if (found.kind == FOUND_REGISTERS)
        return wanted == F_OK ? -ENOENT : -EACCES;
    if (!found.node)
        return without_node(&found);
    bool is_allowed = allows(found.node, wanted & R_OK, wanted & W_OK) &&
                      (!(wanted & X_OK) || S_ISDIR(found.node->mode));
    return is_allowed ? 0 : -EACCES;
}

Answer on_access(Machine *machine, Thread *thread)
{
    return access_at(machine, &thread->call, AT_FDCWD, 0);
}

Answer on_faccessat(Machine *machine, Thread *thread)
{
    return access_at(machine, &thread->call, (int)thread->call.args[0], 1);
}

static Answer readlink_at(Machine *machine, const Call *call, int folder, int index)
{
    Found found;
    look_up(machine, call, folder, call->args[index], AT_SYMLINK_NOFOLLOW, &found);
    if (!found.node)
        return without_node(&found);
    if (!S_ISLNK(found.node->mode))
        return -EINVAL;
    size_t length = LESSER(node_size(found.node), call->args[index + 2]);
    return call_write(call, call->args[index + 1], found.node->text, length) ? (Answer)length
                                                                             : -EFAULT;
}

Answer on_readlink(Machine *machine, Thread *thread)
{
    return readlink_at(machine, &thread->call, AT_FDCWD, 0);
}

Answer on_readlinkat(Machine *machine, Thread *thread)
{
    return readlink_at(machine, &thread->call, (int)thread->call.args[0], 1);
}

/* "ls -l" asks for these, and complains if the file is not there. */
Answer on_getxattr(Machine *machine, Thread *thread)
{
    Found found;
    look_up(machine, &thread->call, AT_FDCWD, thread->call.args[0], AT_SYMLINK_NOFOLLOW, &found);
    return found.node ? -EOPNOTSUPP : without_node(&found);
}
