#include "frontends/avr/simulator/waits.h"

#include <string.h>

#include "frontends/avr/simulator/opcodes.h"

enum {
    LONGEST_COUNTER = 4, /* bytes */
    LONGEST_LOOP = 80,   /* instructions */
    LONGEST_POLL = 1000, /* instructions, for a loop that asks the panel for its status */
    STALL_SHARE = 32,
};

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

/* Exact: the last turn is left to the processor, which sets the flags. */
static void skip_countdown(avr_t *avr, const Countdown *loop)
{
    uint64_t count = 0;
    for (unsigned i = 0; i < loop->width; i++)
        count |= (uint64_t)avr->data[loop->registers[i]] << 8 * i;
    count = count ? count : UINT64_C(1) << 8 * loop->width;
    uint64_t turns = LESSER(count - 1, cycles_to_next_event(avr) / loop->period);
    for (unsigned i = 0; i < loop->width; i++)
        avr->data[loop->registers[i]] = (uint8_t)((count - turns) >> 8 * i);
    avr->cycle += turns * loop->period;
}

/* A loop that watches a timer, as Arduino's delay() does, is held up while the timer runs on. That
 * makes it late by a small share of what it has waited. Once BUSY is past hope no finding depends
 * on how late, and the wait for the firmware's time-out should be short. */
static void stall(Mcu *mcu)
{
    const Board *board = mcu->board;
    avr_t *avr = mcu->avr;
    bool is_hopeless = bench_busy(board->bench) && bench_next_busy_change(board->bench) == NEVER;
    Nanos since =
        is_hopeless ? board->last_traffic : GREATER(board->last_traffic, board->last_look);
    Nanos allowed = GREATER(time_of(avr, avr->cycle) - since, 0) / STALL_SHARE;
    avr->cycle += LESSER(cycles_in(avr, allowed), cycles_to_next_event(avr));
}

typedef struct {
    avr_flashaddr_t pc;
    uint8_t flags[8];
    uint8_t memory[UINT16_MAX + 1];
} Snapshot;

static bool is_as_before(const avr_t *avr, const Snapshot *before)
{
    return avr->pc == before->pc && memcmp(avr->sreg, before->flags, sizeof before->flags) == 0 &&
           memcmp(avr->data, before->memory, avr->ramend + 1U) == 0;
}

WaitKind skip_wait(Mcu *mcu)
{
    static Snapshot before;
    avr_t *avr = mcu->avr;
    const Board *board = mcu->board;
    uint64_t clock_reads = mcu->clock_reads, chores = mcu->chores;
    uint32_t traffic = bench_traffic(board->bench);
    Nanos last_traffic = board->last_traffic;
    before.pc = avr->pc;
    memcpy(before.flags, avr->sreg, sizeof before.flags);
    memcpy(before.memory, avr->data, avr->ramend + 1U);

    bool is_polling = bench_busy(board->bench);
    for (int i = 0; i < (is_polling ? LONGEST_POLL : LONGEST_LOOP) && avr->state == cpu_Running;
         i++) {
        Countdown countdown;
        if (find_countdown(avr, &countdown)) {
            skip_countdown(avr, &countdown);
            return WAIT_FOR_TIME;
        }
        step(avr);
        if (mcu->clock_reads != clock_reads) {
            stall(mcu);
            return WAIT_FOR_TIME;
        }
        if (mcu->chores != chores || bench_traffic(board->bench) != traffic ||
            (board->last_traffic != last_traffic && !is_polling))
            break;
        /* It counts nothing, so it would go round in just this way until something happens. */
        if (!mcu->spi_is_sending && is_as_before(avr, &before)) {
            avr->cycle += cycles_to_next_event(avr);
            return WAIT_FOR_EVENT;
        }
    }
    return WAIT_NONE;
}
