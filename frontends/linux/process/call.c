#include "frontends/linux/process/call.h"

#include <fcntl.h>
#include <linux/seccomp.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/uio.h>
#include <unistd.h>

#include "frontends/linux/process/filter.h"

enum { SMALLEST_PAGE = 4096 };

bool call_receive(int listener, Call *call)
{
    struct seccomp_notif notice = {0};
    if (ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, &notice) != 0)
        return false;
    *call =
        (Call){.listener = listener,
               .id = notice.id,
               .tid = (pid_t)notice.pid,
               .is_foreign = notice.data.arch != NATIVE_ARCH || notice.data.nr >= FIRST_X32_CALL,
               .number = notice.data.nr};
    memcpy(call->args, notice.data.args, sizeof call->args);
    return true;
}

bool call_is_waiting(int listener)
{
    struct pollfd watched = {.fd = listener, .events = POLLIN};
    return poll(&watched, 1, 0) > 0 && watched.revents & POLLIN;
}

void call_answer(const Call *call, Answer answer)
{
    struct seccomp_notif_resp response = {.id = call->id};
    if (answer == ANSWER_LATER)
        return;
    if (answer == ANSWER_PASS)
        response.flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE;
    else if (answer < 0)
        response.error = (int32_t)answer;
    else
        response.val = answer;
    ioctl(call->listener, SECCOMP_IOCTL_NOTIF_SEND, &response); /* fails if the caller is dead */
}

bool call_is_alive(const Call *call)
{
    return ioctl(call->listener, SECCOMP_IOCTL_NOTIF_ID_VALID, &call->id) == 0;
}

static struct iovec remote(uint64_t address, size_t size)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): an address in another process */
    return (struct iovec){(void *)address, size};
}

bool call_read(const Call *call, uint64_t address, void *buffer, size_t size)
{
    struct iovec here = {buffer, size}, there = remote(address, size);
    return process_vm_readv(call->tid, &here, 1, &there, 1, 0) == (ssize_t)size;
}

/* A page at a time, since the next one may not exist. */
bool call_read_text(const Call *call, uint64_t address, char *buffer, size_t size)
{
    for (size_t done = 0; done < size;) {
        size_t piece = LESSER(size - done, SMALLEST_PAGE - (address + done) % SMALLEST_PAGE);
        if (!call_read(call, address + done, buffer + done, piece))
            return false;
        if (memchr(buffer + done, '\0', piece))
            return true;
        done += piece;
    }
    errno = ENAMETOOLONG;
    return false;
}

bool call_write(const Call *call, uint64_t address, const void *buffer, size_t size)
{
    struct iovec here = {(void *)buffer, size}, there = remote(address, size);
    return process_vm_writev(call->tid, &here, 1, &there, 1, 0) == (ssize_t)size;
}

Answer call_return(const Call *call, uint64_t address, const void *buffer, size_t size)
{
    return call_write(call, address, buffer, size) ? 0 : -EFAULT;
}

Answer call_give(const Call *call, int descriptor, bool close_on_exec)
{
    struct seccomp_notif_addfd request = {.id = call->id,
                                          .srcfd = (uint32_t)descriptor,
                                          .newfd_flags = close_on_exec ? O_CLOEXEC : 0};
    int number = ioctl(call->listener, SECCOMP_IOCTL_NOTIF_ADDFD, &request);
    Answer answer = number >= 0 ? number : -errno;
    close(descriptor);
    return answer;
}
