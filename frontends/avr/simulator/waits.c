#include "frontends/avr/simulator/waits.h"

#include <string.h>

#include "frontends/avr/simulator/opcodes.h"

enum {
    LONGEST_COUNTER = 4,    /* bytes */
    LONGEST_LOOP = 80,      /* instructions */
    LONGEST_POLL = 1000,    /* instructions, for a loop that asks the panel for its status */
    SHORTEST_COUNTDOWN = 8, /* turns */
    STALL_SHARE = 32,
};

/* Under the millisecond that delay() counts off for each look at the timer. */
#define LONGEST_STALL (750 * MICROSECOND)
#define FINE_STALL (50 * MICROSECOND)

static Cycles cycles_to_next_event(const avr_t *avr)
{
    const avr_cycle_timer_slot_t *next = avr->cycle_timers.timer;
    return next && next->when > avr->cycle + 1 && !avr->interrupt_state
               ? next->when - avr->cycle - 1
               : 0;
}

static void step(avr_t *avr)
{
    avr->run_cycle_count = 1;
    avr_run(avr);
}

/* The loops of _delay_ms() and its kin: take 1 from a counter, and branch back unless it is 0. */
typedef struct {
    uint8_t registers[LONGEST_COUNTER]; /* lowest byte first */
    unsigned width;
    Cycles period;
} Countdown;

static bool find_countdown(const avr_t *avr, Countdown *loop)
{
    unsigned word = opcode_at(avr, avr->pc), words = 1;
    if (is_opcode(word, SBIW_1)) {
        uint8_t low = 24 + 2 * (word >> 4 & 3);
        *loop = (Countdown){{low, low + 1}, 2, 4};
    } else if (is_opcode(word, DEC)) {
        *loop = (Countdown){{target_of(word)}, 1, 3};
    } else if (is_opcode(word, SUBI_1)) {
        *loop = (Countdown){{upper_target_of(word)}, 1, 3};
        for (; words < LONGEST_COUNTER &&
               is_opcode(word = opcode_at(avr, avr->pc + 2 * words), SBCI_0);
             words++) {
            loop->registers[loop->width++] = upper_target_of(word);
            loop->period++;
        }
    } else {
        return false;
    }
    word = opcode_at(avr, avr->pc + 2 * words);
    return is_opcode(word, BRNE) && words_back(word) == words;
}

/* Exact: the last turn is left to the processor, which sets the flags. False for a count so small
 * that it is no delay. */
static bool skip_countdown(avr_t *avr, const Countdown *loop)
{
    uint64_t count = 0;
    for (unsigned i = 0; i < loop->width; i++)
        count |= (uint64_t)avr->data[loop->registers[i]] << 8 * i;
    count = count ? count : UINT64_C(1) << 8 * loop->width;
    if (count < SHORTEST_COUNTDOWN)
        return false;
    uint64_t turns = LESSER(count - 1, cycles_to_next_event(avr) / loop->period);
    for (unsigned i = 0; i < loop->width; i++)
        avr->data[loop->registers[i]] = (uint8_t)((count - turns) >> 8 * i);
    avr->cycle += turns * loop->period;
    return true;
}

typedef struct {
    avr_flashaddr_t pc;
    uint8_t flags[8];
    uint8_t memory[UINT16_MAX + 1];
} Snapshot;

static void take_snapshot(const avr_t *avr, Snapshot *snapshot)
{
    snapshot->pc = avr->pc;
    memcpy(snapshot->flags, avr->sreg, sizeof snapshot->flags);
    memcpy(snapshot->memory, avr->data, avr->ramend + 1U);
}

static bool is_as_before(const avr_t *avr, const Snapshot *before)
{
    return avr->pc == before->pc && memcmp(avr->sreg, before->flags, sizeof before->flags) == 0 &&
           memcmp(avr->data, before->memory, avr->ramend + 1U) == 0;
}

/* Runs on until the processor is outside any handler and open to interrupts, if that is soon. */
static bool reach_open_state(avr_t *avr)
{
    for (int i = 0; i < LONGEST_LOOP && avr->state == cpu_Running; i++) {
        if (avr->sreg[S_I] && !avr->interrupt_state && !avr->interrupts.running_ptr)
            return true;
        step(avr);
    }
    return false;
}

/* Lets the timers run while the processor stands: until `end`, the board is due, there is an
 * interrupt to take, or a register differs from `before`. */
static void stand_still(Mcu *mcu, Cycles end, const Snapshot *before)
{
    avr_t *avr = mcu->avr;
    end = LESSER(end, mcu->wake_cycle);
    while (avr->cycle < end && !avr->interrupt_state && (!before || is_as_before(avr, before))) {
        avr->cycle = LESSER(end, avr->cycle + cycles_to_next_event(avr) + 1);
        avr_cycle_timer_process(avr);
    }
}

/* As stand_still, but it takes interrupts and stands again. */
static void hold_up(Mcu *mcu, Cycles end)
{
    end = LESSER(end, mcu->wake_cycle);
    while (mcu->avr->cycle < end && reach_open_state(mcu->avr))
        stand_still(mcu, end, NULL);
}

/* Then no finding depends on how late the firmware is, and its time-out should come soon. */
static bool waits_in_vain(const Board *board)
{
    return bench_busy_is_endless(board->bench) && !port_has_new_traffic(&board->port);
}

/* A loop that watches a timer, as Arduino's delay() does, is held up while the timer runs on. That
 * makes it late by a small share of what it has waited, and by LONGEST_STALL at most; between two
 * reads of BUSY, which may be counted, by FINE_STALL. Code reads a count and its overflow flag with
 * interrupts off, and is never held up across an overflow in that state. */
static void stall(Mcu *mcu)
{
    const Board *board = mcu->board;
    avr_t *avr = mcu->avr;
    Nanos now = time_of(avr, avr->cycle);
    Nanos allowed = GREATER(now - board->last_traffic, 0) / STALL_SHARE;
    if (waits_in_vain(board)) /* status commands are part of the wait */
        allowed = GREATER(allowed, (now - LESSER(board->port.polling_since, now)) / STALL_SHARE);
    else
        allowed = LESSER(allowed, GREATER((now - board->last_look) / STALL_SHARE, FINE_STALL));
    Cycles most = cycles_in(avr, LESSER(allowed, LONGEST_STALL));
    if (reach_open_state(avr)) {
        hold_up(mcu, avr->cycle + most);
    } else {
        Cycles ahead = cycles_to_next_event(avr);
        avr->cycle += LESSER(most, ahead - LESSER(ahead, LONGEST_LOOP));
    }
}

WaitKind skip_wait(Mcu *mcu)
{
    static Snapshot before;
    avr_t *avr = mcu->avr;
    const Board *board = mcu->board;
    uint64_t clock_reads = mcu->clock_reads, busy_reads = mcu->busy_reads, chores = mcu->chores;
    uint32_t traffic = bench_traffic(board->bench);
    Nanos last_traffic = board->last_traffic;
    bool is_polling = bench_busy(board->bench);
    int most = is_polling ? LONGEST_POLL : LONGEST_LOOP;
    take_snapshot(avr, &before);
    for (int i = 0; i < most && avr->state == cpu_Running; i++) {
        Countdown countdown;
        if (find_countdown(avr, &countdown) && skip_countdown(avr, &countdown))
            return WAIT_FOR_TIME;
        bool has_read_busy = mcu->busy_reads != busy_reads;
        step(avr);
        if (mcu->clock_reads != clock_reads) {
            stall(mcu);
            return WAIT_FOR_TIME;
        }
        if (mcu->chores != chores || bench_traffic(board->bench) != traffic ||
            (board->last_traffic != last_traffic && !is_polling))
            break;
        if (!has_read_busy && mcu->busy_reads != busy_reads) {
            take_snapshot(avr, &before); /* a point that is surely on the loop, and outside SPI */
        } else if (!mcu->spi_is_sending && is_as_before(avr, &before)) {
            /* It counts nothing, so it would go round in just this way until something happens. */
            if (avr->sreg[S_I] && mcu->busy_reads != busy_reads && waits_in_vain(board))
                hold_up(mcu, mcu->wake_cycle);
            else
                stand_still(mcu, mcu->wake_cycle, &before);
            return WAIT_FOR_EVENT;
        }
    }
    return WAIT_NONE;
}
