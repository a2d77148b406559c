#include "frontends/linux/process/filter.h"

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

/* Newer than some distributions' headers. */
#ifndef SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV
#define SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV (1UL << 5)
#endif
#ifndef SECCOMP_IOCTL_NOTIF_SET_FLAGS
#define SECCOMP_IOCTL_NOTIF_SET_FLAGS SECCOMP_IOW(4, __u64)
#define SECCOMP_USER_NOTIF_FD_SYNC_WAKE_UP 1UL
#endif

enum { STEPS_PER_TRAP = 6, OTHER_STEPS = 7 };

typedef struct {
    struct sock_filter steps[MAX_TRAPS * STEPS_PER_TRAP + OTHER_STEPS];
    unsigned short count;
} Code;

static void emit(Code *code, uint16_t operation, uint32_t operand, uint8_t if_true,
                 uint8_t if_false)
{
    code->steps[code->count++] = (struct sock_filter){operation, if_true, if_false, operand};
}

static void load(Code *code, size_t offset)
{
    emit(code, BPF_LD | BPF_W | BPF_ABS, (uint32_t)offset, 0, 0);
}

static void emit_trap(Code *code, const Trap *trap)
{
    load(code, offsetof(struct seccomp_data, nr));
    emit(code, BPF_JMP | BPF_JEQ, (uint32_t)trap->number, 0, trap->only.mask ? 4 : 1);
    if (trap->only.mask) {
        load(code, offsetof(struct seccomp_data, args) + trap->only.argument * sizeof(uint64_t));
        emit(code, BPF_ALU | BPF_AND, trap->only.mask, 0, 0);
        emit(code, BPF_JMP | BPF_JEQ, trap->only.value, 0, 1);
    }
    emit(code, BPF_RET, trap->handle ? SECCOMP_RET_USER_NOTIF : SECCOMP_RET_ERRNO | ENOSYS, 0, 0);
}

int filter_install(const Trap *traps, size_t count)
{
    Code code = {0};
    load(&code, offsetof(struct seccomp_data, arch));
    emit(&code, BPF_JMP | BPF_JEQ, NATIVE_ARCH, 0, 2);
    load(&code, offsetof(struct seccomp_data, nr));
    emit(&code, BPF_JMP | BPF_JSET, FIRST_X32_CALL, 0, 1);
    emit(&code, BPF_RET, SECCOMP_RET_USER_NOTIF, 0, 0);
    for (size_t i = 0; i < count; i++)
        emit_trap(&code, &traps[i]);
    emit(&code, BPF_RET, SECCOMP_RET_ALLOW, 0, 0);

    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0)
        return -1;
    /* Without the killable wait, a signal would restart a transfer that we have already made. */
    return (int)syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER,
                        SECCOMP_FILTER_FLAG_NEW_LISTENER | SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV,
                        &(struct sock_fprog){code.count, code.steps});
}

void filter_hurry(int listener)
{
    ioctl(listener, SECCOMP_IOCTL_NOTIF_SET_FLAGS, SECCOMP_USER_NOTIF_FD_SYNC_WAKE_UP);
}
