#include "frontends/linux/files/descriptors.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <unistd.h>

#include "frontends/linux/machine.h"
#include "frontends/linux/process/procfs.h"

static bool is_standard_stream(const struct stat *status)
{
    struct stat own;
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fstat(stream, &own) == 0 && own.st_ino == status->st_ino &&
            own.st_dev == status->st_dev)
            return true;
    return false;
}

/* Only the two ends of a socket pair have no names. */
static bool is_socket_pair(const Thread *thread, int descriptor)
{
    struct sockaddr_storage name;
    socklen_t own = sizeof name, other = sizeof name;
    int copy = proc_borrow(thread->process, descriptor);
    if (copy < 0)
        return false;
    bool is_pair = getsockname(copy, (struct sockaddr *)&name, &own) == 0 &&
                   getpeername(copy, (struct sockaddr *)&name, &other) == 0 &&
                   own == sizeof name.ss_family && other == sizeof name.ss_family;
    close(copy);
    return is_pair;
}

static Awaited file_awaits(const Machine *machine, const Thread *thread, int descriptor,
                           const struct stat *status)
{
    const Handle *handle = handle_of_file(&machine->handles, status);
    if (handle)
        return board_reports_edges_to(&machine->board, handle) ? AWAITS_BUSY_EDGE : AWAITS_PROGRAM;
    if (S_ISREG(status->st_mode))
        return AWAITS_NOTHING;
    bool is_outside = S_ISCHR(status->st_mode) || is_standard_stream(status) ||
                      (S_ISSOCK(status->st_mode) && !is_socket_pair(thread, descriptor));
    return is_outside ? AWAITS_OUTSIDE : AWAITS_PROGRAM;
}

Awaited descriptor_awaits(const Machine *machine, const Thread *thread, int descriptor)
{
    struct stat status;
    return proc_stat_descriptor(thread->tid, descriptor, &status)
               ? file_awaits(machine, thread, descriptor, &status)
               : AWAITS_NOTHING;
}

Answer on_receive(Machine *machine, Thread *thread)
{
    thread->awaits = descriptor_awaits(machine, thread, (int)thread->call.args[0]);
    return ANSWER_PASS;
}

/* For the descriptor in the first argument. The handle is NULL if the file is the host's. */
static Access access_of(Machine *machine, Thread *thread)
{
    return (Access){
        machine, thread,
        handle_of_descriptor(&machine->handles, thread->tid, (int)thread->call.args[0])};
}

typedef Answer Transfer(Access access, uint64_t address, uint64_t size);

static Answer read_into(Access access, uint64_t address, uint64_t size)
{
    const FileType *type = access.handle->node.type;
    uint8_t bytes[MAX_FILE_TRANSFER + 1];
    if (access.handle->mode == O_WRONLY)
        return -EBADF;
    if (!type->read)
        return type == &folder_file ? -EISDIR : -EINVAL;
    Answer length = type->read(access, bytes, LESSER(size, sizeof bytes));
    return length <= 0 || call_write(&access.thread->call, address, bytes, (size_t)length)
               ? length
               : -EFAULT;
}

static Answer write_from(Access access, uint64_t address, uint64_t size)
{
    const FileType *type = access.handle->node.type;
    uint8_t bytes[MAX_FILE_TRANSFER + 2];
    size = LESSER(size, sizeof bytes - 1);
    if (access.handle->mode == O_RDONLY)
        return -EBADF;
    if (!type->write)
        return -EINVAL;
    if (!call_read(&access.thread->call, address, bytes, size))
        return -EFAULT;
    bytes[size] = '\0';
    return type->write(access, bytes, size);
}

/* As for the kernel's own drivers, each piece is a call by itself. */
static Answer transfer_pieces(Access access, Transfer *transfer)
{
    const Call *call = &access.thread->call;
    Answer total = 0;
    for (uint64_t i = 0; i < LESSER(call->args[2], UIO_MAXIOV); i++) {
        struct iovec piece;
        if (!call_read(call, call->args[1] + i * sizeof piece, &piece, sizeof piece))
            return -EFAULT;
        Answer done =
            piece.iov_len ? transfer(access, (uintptr_t)piece.iov_base, piece.iov_len) : 0;
        if (done < 0)
            return total > 0 ? total : done;
        total += done;
        if ((size_t)done < piece.iov_len)
            break;
    }
    return total;
}

static Answer serve(Machine *machine, Thread *thread, Transfer *transfer, bool in_pieces)
{
    const Call *call = &thread->call;
    struct stat status;
    if (!proc_stat_descriptor(thread->tid, (int)call->args[0], &status))
        return ANSWER_PASS;
    Access access = {machine, thread, handle_of_file(&machine->handles, &status)};
    Answer answer = !access.handle ? ANSWER_PASS
                    : in_pieces    ? transfer_pieces(access, transfer)
                                   : transfer(access, call->args[1], call->args[2]);
    if (answer == ANSWER_PASS)
        thread->awaits = file_awaits(machine, thread, (int)call->args[0], &status);
    return answer;
}

Answer on_read(Machine *machine, Thread *thread)
{
    return serve(machine, thread, read_into, false);
}

Answer on_readv(Machine *machine, Thread *thread)
{
    return serve(machine, thread, read_into, true);
}

Answer on_write(Machine *machine, Thread *thread)
{
    return serve(machine, thread, write_from, false);
}

Answer on_writev(Machine *machine, Thread *thread)
{
    return serve(machine, thread, write_from, true);
}

Answer on_pread(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    Access access = access_of(machine, thread);
    if (!access.handle)
        return ANSWER_PASS;
    if ((off_t)call->args[3] < 0)
        return -EINVAL;
    off_t before = access.handle->position;
    access.handle->position = (off_t)call->args[3];
    Answer answer = read_into(access, call->args[1], call->args[2]);
    access.handle->position = before;
    return answer;
}

/* The bytes would go into the socket unseen. Callers fall back on write. */
Answer on_sendfile(Machine *machine, Thread *thread)
{
    bool reads_ours =
        handle_of_descriptor(&machine->handles, thread->tid, (int)thread->call.args[1]);
    return reads_ours || access_of(machine, thread).handle ? -EINVAL : on_receive(machine, thread);
}

Answer on_lseek(Machine *machine, Thread *thread)
{
    Handle *handle = access_of(machine, thread).handle;
    off_t offset = (off_t)thread->call.args[1];
    if (!handle || S_ISCHR(handle->node.mode))
        return ANSWER_PASS;
    if ((int)thread->call.args[2] == SEEK_CUR && offset <= INT32_MAX)
        offset += handle->position;
    if (offset < 0 || offset > INT32_MAX)
        return -EINVAL;
    return handle->position = offset;
}

Answer on_fstat(Machine *machine, Thread *thread)
{
    const Handle *handle = access_of(machine, thread).handle;
    if (!handle)
        return ANSWER_PASS;
    struct stat status = node_status(&handle->node);
    return call_return(&thread->call, thread->call.args[1], &status, sizeof status);
}

Answer on_ioctl(Machine *machine, Thread *thread)
{
    uint32_t request = (uint32_t)thread->call.args[1];
    Access access = access_of(machine, thread);
    if (!access.handle || request == FIONBIO || request == FIOCLEX || request == FIONCLEX)
        return ANSWER_PASS;
    const FileType *type = access.handle->node.type;
    return type->ioctl ? type->ioctl(access, request, thread->call.args[2]) : -ENOTTY;
}
