/* Digital pins and SPI. Pins behave as an AVR's: writing HIGH to an input turns its pull-up on. */
#include <SPI.h>

#include "machine.h"
#include "sram.h"

using namespace epdsim;

namespace
{

uint8_t states[MAILBOX_PINS]; /* PIN_IS_ bits */
bool was_read[MAILBOX_PINS];
Sram sram;
bool dc_is_low;
bool may_answer = true;

/* What libraries pass for a line that is not connected: -1. */
constexpr uint8_t no_pin = 255;

void set_state(uint8_t pin, uint8_t state)
{
    uint8_t role = mailbox->roles[pin];
    if (state != states[pin] && pin != no_pin) {
        states[pin] = state;
        post(POST_PIN, pin, state);
        if (role == ROLE_DC)
            dc_is_low = state == PIN_IS_OUTPUT;
        if (role == ROLE_SRAM)
            sram_select(&sram, state == PIN_IS_OUTPUT);
        /* On an Uno, SCK is also the LED. */
        if (role != ROLE_SPARE && pin != LED_BUILTIN)
            touch_panel();
    }
    if (role == ROLE_SPARE)
        idle();
    else
        work(call_time);
}

} // namespace

void pinMode(uint8_t pin, uint8_t mode)
{
    if (mode == OUTPUT)
        set_state(pin, states[pin] | PIN_IS_OUTPUT);
    else
        set_state(pin, mode == INPUT_PULLUP ? PIN_IS_HIGH : 0);
}

void digitalWrite(uint8_t pin, uint8_t level)
{
    set_state(pin, (states[pin] & PIN_IS_OUTPUT) | (level ? PIN_IS_HIGH : 0));
}

int digitalRead(uint8_t pin)
{
    uint8_t role = mailbox->roles[pin];
    if (role == ROLE_BUSY)
        return read_busy(pin);
    bool level = states[pin] & PIN_IS_HIGH;
    idle();
    if (role == ROLE_SDA && !(states[pin] & PIN_IS_OUTPUT)) {
        post(POST_READ, pin, level);
        return deliver();
    }
    if (!was_read[pin] && pin != no_pin)
        post(POST_READ, pin, level);
    was_read[pin] = true;
    return level;
}

void analogWrite(uint8_t pin, int value)
{
    pinMode(pin, OUTPUT);
    digitalWrite(pin, value >= 128);
}

int analogRead(uint8_t /*pin*/)
{
    idle();
    return 0;
}

void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value)
{
    for (int i = 0; i < 8; i++) {
        digitalWrite(data_pin, bitRead(value, order == LSBFIRST ? i : 7 - i));
        digitalWrite(clock_pin, HIGH);
        digitalWrite(clock_pin, LOW);
    }
}

uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order)
{
    uint8_t value = 0;
    for (int i = 0; i < 8; i++) {
        digitalWrite(clock_pin, HIGH);
        value |= digitalRead(data_pin) << (order == LSBFIRST ? i : 7 - i);
        digitalWrite(clock_pin, LOW);
    }
    return value;
}

/* No other pin ever changes by itself. */
void attachInterrupt(uint8_t pin, void (*handler)(), int mode)
{
    if (mailbox->roles[pin] == ROLE_BUSY)
        watch_busy(pin, handler, mode);
}

void detachInterrupt(uint8_t pin)
{
    attachInterrupt(pin, nullptr, CHANGE);
}

void interrupts()
{
    allow_interrupts(true);
}

void noInterrupts()
{
    allow_interrupts(false);
}

SPIClass SPI;

/* An Uno's SPI.begin() takes SS high, unless the sketch has already made it an output. */
void SPIClass::begin()
{
    if (!(states[SS] & PIN_IS_OUTPUT) && mailbox->roles[SS] != ROLE_SPARE)
        set_state(SS, PIN_IS_OUTPUT | PIN_IS_HIGH);
    is_on = true;
    post_format();
}

void SPIClass::end()
{
    is_on = false;
}

void SPIClass::beginTransaction(SPISettings wanted)
{
    bool is_new = wanted.clock != settings.clock || wanted.order != settings.order ||
                  wanted.mode != settings.mode;
    settings = wanted;
    if (is_new || !is_on)
        post_format();
    is_on = true;
}

void SPIClass::post_format() const
{
    post(POST_SPI_FORMAT, settings.mode | (settings.order == LSBFIRST ? SPI_IS_LSB_FIRST : 0),
         settings.clock);
    work(call_time);
}

uint8_t SPIClass::transfer(uint8_t data)
{
    transfer(&data, 1);
    return data;
}

uint16_t SPIClass::transfer16(uint16_t data)
{
    int first = settings.order == LSBFIRST ? 0 : 8, last = 8 - first;
    uint16_t answer = transfer(data >> first) << first;
    return answer | transfer(data >> last) << last;
}

/* Nothing shows whether the sketch will use what it reads, so the first byte after each command
 * asks the panel, and the rest do only if it has something to say. */
void SPIClass::transfer(void *buffer, size_t count)
{
    auto *bytes = static_cast<uint8_t *>(buffer);
    int64_t byte_time = (8 * second + settings.clock - 1) / settings.clock;
    for (size_t i = 0; i < count; i++) {
        int64_t end = now() + byte_time;
        post(is_on ? POST_SPI : POST_SPI_WHILE_OFF, 0, bytes[i]);
        bytes[i] = sram.is_selected ? sram_transfer(&sram, bytes[i]) : 0;
        may_answer |= dc_is_low;
        if (may_answer && !dc_is_low && !sram.is_selected) {
            bytes[i] = deliver();
            may_answer = !mailbox->is_silent;
        }
        touch_panel();
        work(max(end - now(), 0));
    }
    work(call_time);
}
