/* A system call that the kernel has stopped and handed to us, and the caller's memory. */
#ifndef FRONTENDS_LINUX_PROCESS_CALL_H
#define FRONTENDS_LINUX_PROCESS_CALL_H

#include <errno.h>
#include <sys/types.h>

#include "core/base/base.h"

typedef struct {
    int listener;
    uint64_t id;
    pid_t tid;
    bool is_foreign; /* made with another processor's numbers, as by a 32-bit program */
    int number;
    uint64_t args[6];
} Call;

/* The call's result, minus an errno, or one of these two. */
typedef int64_t Answer;
#define ANSWER_PASS INT64_MIN        /* the kernel runs the call as if we had not seen it */
#define ANSWER_LATER (INT64_MIN + 1) /* the caller stays stopped */

bool call_receive(int listener, Call *call);
bool call_is_waiting(int listener);
void call_answer(const Call *call, Answer answer);
/* False once the caller has been killed. */
bool call_is_alive(const Call *call);

bool call_read(const Call *call, uint64_t address, void *buffer, size_t size);
bool call_read_text(const Call *call, uint64_t address, char *buffer, size_t size);
bool call_write(const Call *call, uint64_t address, const void *buffer, size_t size);
/* Writes the result of a call that has succeeded: 0, or -EFAULT. */
Answer call_return(const Call *call, uint64_t address, const void *buffer, size_t size);

/* Moves a descriptor of ours into the caller, and gives its number there. */
Answer call_give(const Call *call, int descriptor, bool close_on_exec);

#endif
