#include "frontends/avr/simulator/mcu.h"

#include <setjmp.h>
#include <signal.h>
#include <string.h>

#include "frontends/avr/simulator/waits.h"

/* Cycles at full speed between two looks for a wait: few after one was found, more while the
 * firmware is at work. */
enum { SHORTEST_STRETCH = 16, LONGEST_STRETCH = 4096, LONGEST_HANDLER = 256 };

static const struct {
    const char *logged, *meaning;
} faults[] = {
    {"Invalid Opcode", "an instruction that does not exist"},
    {"Invalid write address", "a write outside RAM"},
    {"Invalid read address", "a read outside RAM"},
};

/* simavr has one logger for the process, and no context for it. */
static struct {
    const char *meaning;
    avr_flashaddr_t pc;
} fault;

static void note_fault(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)arguments;
    for (size_t i = 0; avr && level == LOG_ERROR && !fault.meaning && i < COUNT_OF(faults); i++) {
        if (strstr(format, faults[i].logged)) {
            fault.meaning = faults[i].meaning;
            fault.pc = avr->pc;
            avr->state = cpu_Crashed;
        }
    }
}

static void sleep_no_real_time(avr_t *avr, Cycles count)
{
    (void)avr, (void)count;
}

static void tell_of_crash(Board *board)
{
    char how[200];
    if (fault.meaning)
        snprintf(how, sizeof how, "crashed at address 0x%04X: %s", fault.pc, fault.meaning);
    else
        copy_text(how, sizeof how, "crashed: it ran past the end of the flash");
    board_crash(board, how);
}

static bool is_alive(const avr_t *avr)
{
    return avr->state == cpu_Running || avr->state == cpu_Sleeping;
}

/* And on to the end of an interrupt's handler, in which no wait is to be seen. */
static void run_for(avr_t *avr, Cycles count)
{
    Cycles end = avr->cycle + count, latest = end + LONGEST_HANDLER;
    while (avr->state == cpu_Running && avr->cycle < (avr->interrupts.running_ptr ? latest : end)) {
        avr->run_cycle_limit = avr->cycle < end ? end - avr->cycle : SHORTEST_STRETCH;
        avr_run(avr);
    }
    avr->run_cycle_limit = 1;
}

static void run_to_end(Mcu *mcu)
{
    avr_t *avr = mcu->avr;
    for (Cycles stretch = SHORTEST_STRETCH; mcu_keep_up(mcu) && is_alive(avr);) {
        uint64_t busy_reads = mcu->busy_reads, chores = mcu->chores;
        WaitKind wait = WAIT_FOR_EVENT;
        if (avr->state == cpu_Sleeping) {
            avr_run(avr);
        } else {
            run_for(avr, stretch);
            wait = skip_wait(mcu);
        }
        stretch = wait == WAIT_NONE ? LESSER(2 * stretch, LONGEST_STRETCH) : SHORTEST_STRETCH;
        /* There is no loop() to see here. A delay is no rest, since a page may follow it. */
        if (mcu->busy_reads == busy_reads && (wait == WAIT_FOR_EVENT || mcu->chores != chores))
            board_rest(mcu->board);
    }
    if (avr->state == cpu_Done)
        board_park(mcu->board, "went to sleep with interrupts off");
    else if (!is_alive(avr))
        tell_of_crash(mcu->board);
}

static sigjmp_buf way_out;

static void leave_simavr(int number)
{
    siglongjmp(way_out, number);
}

/* simavr asserts on some uses of a peripheral, such as the USB's, that it does not model. */
void mcu_run(Mcu *mcu)
{
    mcu->avr->sleep = sleep_no_real_time;
    avr_global_logger_set(note_fault);
    if (sigsetjmp(way_out, true) == 0) {
        sigaction(SIGABRT, &(struct sigaction){.sa_handler = leave_simavr}, NULL);
        run_to_end(mcu);
    } else {
        fault.meaning = "something that simavr cannot simulate";
        fault.pc = mcu->avr->pc;
        tell_of_crash(mcu->board);
    }
    signal(SIGABRT, SIG_DFL);
}
