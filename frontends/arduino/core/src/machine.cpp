#include "machine.h"

#include <errno.h>
#include <sys/mman.h>
#include <sys/socket.h>

#include <Arduino.h>

namespace epdsim
{

Mailbox *mailbox;
volatile uint64_t calls;

namespace
{

/* The sketch gets no further ahead of the panel than this. */
constexpr int64_t longest_lead = 250 * millisecond;
constexpr int64_t century = second * 3600 * 24 * 36525;

/* A sketch that only spins, on millis() or through an empty loop(), gets coarser time. */
constexpr uint64_t exact_calls = 1000000, exact_passes = 1000;
constexpr int64_t coarse_call_time = 100 * microsecond, coarse_pass_time = millisecond;

/* What a turn of a wait in vain costs besides its calls; about as on an Uno. */
constexpr int64_t vain_turn_time = 50 * microsecond;

/* The latest delivery, if it was such a turn: a status command and a read of BUSY. */
struct {
    Post posts[64];
    uint32_t count;
} vain_turn;

int64_t next_delivery;
int64_t busy_known_until, busy_read_until;
uint64_t idle_calls, idle_passes;

struct {
    void (*handler)();
    uint8_t pin;
    int mode;
    bool level, is_masked, is_running;
    uint64_t taken;
} interrupt;

/* So that printf and Serial come out in order. */
ssize_t write_as_serial(void * /*cookie*/, const char *text, size_t count)
{
    for (size_t i = 0; i < count; i++)
        post(POST_SERIAL, 0, static_cast<uint8_t>(text[i]));
    idle();
    return static_cast<ssize_t>(count);
}

/* Before the sketch's own constructors, which may already call pinMode. */
__attribute__((constructor(101))) void attach()
{
    void *memory =
        mmap(nullptr, sizeof(Mailbox), PROT_READ | PROT_WRITE, MAP_SHARED, MAILBOX_DESCRIPTOR, 0);
    if (memory == MAP_FAILED) {
        fputs("this program is a sketch, and runs only under 'epdsim arduino'\n", stderr);
        _Exit(EXIT_FAILURE);
    }
    mailbox = static_cast<Mailbox *>(memory);
    if (FILE *serial = fopencookie(nullptr, "w", {nullptr, write_as_serial, nullptr, nullptr}))
        stdout = serial;
    setvbuf(stdout, nullptr, _IONBF, 0);
    start_watchdog();
}

void catch_up()
{
    post(POST_TIME, 0, 0);
    deliver();
}

void ask_for_busy(uint8_t pin)
{
    uint32_t count = mailbox->count;
    post(POST_READ, pin, 0);
    deliver();
    busy_read_until = now() + longest_lead;
    if (mailbox->was_in_vain && count * sizeof(Post) <= sizeof vain_turn.posts) {
        memcpy(vain_turn.posts, mailbox->posts, count * sizeof(Post));
        vain_turn.count = count;
    }
}

bool repeats_vain_turn()
{
    if (vain_turn.count == 0 || vain_turn.count != mailbox->count)
        return false;
    for (uint32_t i = 0; i < vain_turn.count; i++) {
        const Post &old = vain_turn.posts[i], &latest = mailbox->posts[i];
        if (old.kind != latest.kind || old.pin != latest.pin || old.value != latest.value ||
            old.kind == POST_SERIAL)
            return false;
    }
    return true;
}

bool takes_interrupts()
{
    return interrupt.handler && !interrupt.is_masked && !interrupt.is_running;
}

void take_interrupt()
{
    if (now() >= busy_known_until)
        catch_up();
    bool level = mailbox->busy_level;
    if (level == interrupt.level)
        return;
    interrupt.level = level;
    if (interrupt.mode != CHANGE && level != (interrupt.mode == RISING || interrupt.mode == HIGH))
        return;
    interrupt.is_running = true;
    interrupt.handler();
    interrupt.is_running = false;
    interrupt.taken++;
}

} // namespace

void post(PostKind kind, uint8_t pin, uint32_t value)
{
    if (mailbox->count == MAILBOX_POSTS)
        deliver();
    mailbox->posts[mailbox->count] = Post{now(), value, static_cast<uint8_t>(kind), pin};
    mailbox->count++;
}

/* Not send and recv: a sketch's variables of such names would take their place in the link. */
uint8_t deliver()
{
    char bell = 0;
    ssize_t length = sendto(DOORBELL_DESCRIPTOR, &bell, 1, MSG_NOSIGNAL, nullptr, 0);
    do {
        calls = calls + 1;
        length = length == 0 ? 0 : recvfrom(DOORBELL_DESCRIPTOR, &bell, 1, 0, nullptr, nullptr);
    } while (length < 0 && errno == EINTR);
    if (length != 1)
        _Exit(EXIT_FAILURE);
    mailbox->now = max(now(), mailbox->time);
    busy_known_until = mailbox->busy_change;
    vain_turn.count = 0;
    next_delivery = now() + longest_lead;
    return mailbox->answer;
}

void work(int64_t duration)
{
    calls = calls + 1;
    mailbox->now += duration;
    if (now() >= next_delivery)
        catch_up();
}

void pass(int64_t duration)
{
    int64_t end = now() + min(duration, century);
    while (takes_interrupts() && now() < end) {
        take_interrupt();
        work(max(min(end, busy_known_until) - now(), 0));
    }
    work(max(end - now(), 0));
}

void idle()
{
    pass(++idle_calls > exact_calls ? coarse_call_time : call_time);
}

void touch_panel()
{
    busy_known_until = busy_read_until = 0;
    idle_calls = idle_passes = 0;
}

/* epdsim hears of one read, or one turn in vain, in each longest_lead, which is enough to see a
 * hang. */
bool read_busy(uint8_t pin)
{
    idle_calls = 0;
    work(call_time);
    if (repeats_vain_turn()) {
        mailbox->count = 0;
        work(vain_turn_time);
    } else if (now() >= min(busy_read_until, busy_known_until)) {
        ask_for_busy(pin);
    }
    return mailbox->busy_level;
}

void watch_busy(uint8_t pin, void (*handler)(), int mode)
{
    interrupt.pin = pin;
    interrupt.level = read_busy(pin);
    interrupt.handler = handler;
    interrupt.mode = mode;
}

void allow_interrupts(bool allowed)
{
    interrupt.is_masked = !allowed;
}

bool await_interrupt()
{
    if (!takes_interrupts())
        return false;
    for (uint64_t before = interrupt.taken; interrupt.taken == before;) {
        read_busy(interrupt.pin);
        post(POST_REST, 0, 0);
        pass(min(busy_known_until - now(), longest_lead) + call_time);
    }
    return true;
}

} // namespace epdsim

using namespace epdsim;

unsigned long millis()
{
    idle();
    return now() / millisecond;
}

unsigned long micros()
{
    idle();
    return now() / microsecond;
}

/* As on a board, the count has 32 bits: delay(-1) is 49 days. */
void delay(unsigned long milliseconds)
{
    pass(max(static_cast<uint32_t>(milliseconds) * millisecond, call_time));
}

void delayMicroseconds(unsigned int microseconds)
{
    pass(max(microseconds * microsecond, call_time));
}

__attribute__((weak)) void yield()
{
    idle();
}

/* Weak, as in the IDE, where a sketch may bring its own. */
__attribute__((weak)) int main()
{
    /* Libraries never expect the destructors of global objects to run, and have faults in them. */
    on_exit([](int status, void *) { _Exit(status); }, nullptr);
    setup();
    for (int64_t next_rest = 0;;) {
        loop();
        /* Only a pass that left the panel alone is a rest: a page and a long delay are not. */
        if (idle_passes++ > 0 && now() >= next_rest) {
            post(POST_REST, 0, 0);
            next_rest = now() + longest_lead;
        }
        pass(idle_passes > exact_passes ? coarse_pass_time : call_time);
    }
}
