/* Sees what no call into the core can tell: a crash, and a loop that makes no calls. */
#include <execinfo.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

#include "machine.h"

namespace epdsim
{
namespace
{

constexpr int ticks_per_second = 250;
constexpr int remembered_ticks = 16, repeats_in_endless_loop = 4;

uintptr_t stack_top;

/* All registers lie in the signal's frame, and above it the stack, where unoptimised code keeps
 * its loop counters. */
uint64_t hash_state(const void *context)
{
    constexpr uintptr_t most = 1 << 16;
    const auto *bytes = static_cast<const uint8_t *>(context);
    uintptr_t depth = stack_top - reinterpret_cast<uintptr_t>(context);
    uint64_t sum = 0;
    for (uintptr_t i = 0; i < depth && i < most; i++)
        sum = (sum ^ bytes[i]) * 0x100000001B3;
    return sum;
}

[[noreturn]] void halt(Halt why)
{
    mailbox->halt = why;
    _Exit(EXIT_SUCCESS);
}

/* A computation is never twice in the same state; `while (1);` always is. */
void on_tick(int /*number*/, siginfo_t * /*info*/, void *context)
{
    static uint64_t calls_seen, states[remembered_ticks];
    static int ticks, repeats;
    if (calls != calls_seen) {
        calls_seen = calls;
        ticks = repeats = 0;
        return;
    }
    uint64_t state = hash_state(context);
    bool is_repeat = false;
    for (int i = 0; i < ticks && i < remembered_ticks; i++)
        is_repeat |= states[i] == state;
    states[ticks++ % remembered_ticks] = state;
    repeats = is_repeat ? repeats + 1 : 0;
    if (repeats >= repeats_in_endless_loop && !await_interrupt())
        halt(HALT_ENDLESS_LOOP);
    if (ticks > LONGEST_COMPUTATION * ticks_per_second)
        halt(HALT_NO_CALLS);
}

void on_crash(int number)
{
    void *frames[MAILBOX_FRAMES];
    int count = backtrace(frames, MAILBOX_FRAMES);
    for (int i = 0; i < count; i++)
        mailbox->frames[i] = reinterpret_cast<uintptr_t>(frames[i]);
    raise(number);
}

} // namespace

void start_watchdog()
{
    static char crash_stack[1 << 16];
    stack_t stack = {};
    stack.ss_sp = crash_stack;
    stack.ss_size = sizeof crash_stack;
    sigaltstack(&stack, nullptr);
    void *frame;
    backtrace(&frame, 1); /* its first call loads a library, which a handler must not do */
    struct sigaction action = {};
    action.sa_handler = on_crash;
    action.sa_flags = SA_ONSTACK | SA_RESETHAND;
    static const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    for (int number : crashes)
        sigaction(number, &action, nullptr);

    stack_top = reinterpret_cast<uintptr_t>(environ);
    action.sa_sigaction = on_tick;
    action.sa_flags = SA_SIGINFO | SA_RESTART;
    sigaction(SIGVTALRM, &action, nullptr);
    constexpr timeval tick = {0, 1000000 / ticks_per_second};
    constexpr itimerval timer = {tick, tick};
    setitimer(ITIMER_VIRTUAL, &timer, nullptr);
}

} // namespace epdsim
