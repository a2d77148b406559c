/* The seccomp filter that hands a program's system calls to us. It is no security boundary. */
#ifndef FRONTENDS_LINUX_PROCESS_FILTER_H
#define FRONTENDS_LINUX_PROCESS_FILTER_H

#include <linux/audit.h>

#include "frontends/linux/process/threads.h"

#ifdef __x86_64__
#define NATIVE_ARCH AUDIT_ARCH_X86_64
#else
#define NATIVE_ARCH AUDIT_ARCH_AARCH64
#endif
enum { FIRST_X32_CALL = 0x40000000 };

typedef struct Machine Machine;

/* Serves `thread->call`. */
typedef Answer Handler(Machine *machine, Thread *thread);

typedef struct {
    Handler *handle; /* NULL makes the call fail with ENOSYS */
    int number;
    struct {
        uint32_t argument, mask, value; /* with a mask, only calls whose argument matches */
    } only;
} Trap;

enum { MAX_TRAPS = 128 };

/* For this process and all that come from it. Returns the listener, or -1 with errno set. */
int filter_install(const Trap *traps, size_t count);

/* Lets caller and listener hand the processor straight to each other, on kernels that can. */
void filter_hurry(int listener);

#endif
