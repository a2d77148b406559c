/* Many firmwares in one C file: each test defines the macros of its own. */
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <stdlib.h>
#include <util/delay.h>

#ifdef MEGA
#define RST_PORT PORTH
#define DC_PORT PORTH
#define BUSY_PINS PINH
enum { RST = 1 << 5, DC = 1 << 6, CS = 1 << 4, BUSY = 1 << 4, MOSI = 1 << 2, SCK = 1 << 1 };
#else
#define RST_PORT PORTB
#define DC_PORT PORTB
#define BUSY_PINS PIND
enum { RST = 1 << 0, DC = 1 << 1, CS = 1 << 2, BUSY = 1 << 7, MOSI = 1 << 3, SCK = 1 << 5 };
#endif

#ifndef SPI_BITS
#define SPI_BITS 0
#endif

#ifdef SAYS_FREQUENCY
const struct {
    uint8_t tag, length;
    uint32_t hertz;
} frequency __attribute__((section(".mmcu"), used)) = {2, 4, F_CPU};
#endif

static uint8_t EEMEM stripe = 0x0F;
static volatile uint32_t overflows;

ISR(TIMER0_OVF_vect)
{
    overflows++;
}

EMPTY_INTERRUPT(PCINT2_vect);

/* In steps of 64 cycles, read in the way that Arduino's micros() is. */
static uint32_t ticks(void)
{
    cli();
    uint32_t high = overflows;
    uint8_t low = TCNT0;
    high += bit_is_set(TIFR0, TOV0) && low < 255;
    sei();
    return high << 8 | low;
}

static void print(uint32_t number)
{
    char digits[12];
    for (char *letter = ultoa(number, digits, 10);; letter++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = *letter ? *letter : '\n';
        if (!*letter)
            return;
    }
}

static uint8_t shift(uint8_t value)
{
#ifdef BIT_BANGED
    for (uint8_t i = 0; i < 8; i++) {
        if (value & 0x80)
            PORTB |= MOSI;
        else
            PORTB &= ~MOSI;
        PORTB |= SCK;
        value = value << 1 | !!(PINB & MOSI);
        PORTB &= ~SCK;
    }
    return value;
#else
    SPDR = value;
    loop_until_bit_is_set(SPSR, SPIF);
    return SPDR;
#endif
}

static uint8_t data(uint8_t value)
{
    PORTB &= ~CS;
    value = shift(value);
    PORTB |= CS;
    return value;
}

static void command(uint8_t code)
{
    DC_PORT &= ~DC;
    data(code);
    DC_PORT |= DC;
}

static void await(void)
{
#if defined(FIXED_DELAY)
    _delay_ms(1000);
#elif defined(COUNTS)
    for (uint16_t i = 0; i < 30000 && BUSY_PINS & BUSY; i++)
        _delay_ms(1);
#elif defined(TIMES_OUT)
    for (uint32_t start = ticks(); BUSY_PINS & BUSY && ticks() - start < 30 * (F_CPU / 64);)
        continue;
#elif defined(SLEEPS)
    PCMSK2 = BUSY;
    PCICR = 1 << PCIE2;
    while (BUSY_PINS & BUSY)
        sleep_mode();
#elif defined(DELAYS)
    while (BUSY_PINS & BUSY)
        _delay_ms(1);
#else
    while (BUSY_PINS & BUSY)
        continue;
#endif
}

static void update(uint8_t sequence)
{
    command(0x22);
    data(sequence);
    command(0x20);
    uint32_t start = ticks();
    await();
    print((ticks() - start) * (64000000 / F_CPU));
}

/* Four black columns, then twelve white ones. */
static void draw(void)
{
    uint8_t pixels = eeprom_read_byte(&stripe);
    command(0x44);
    data(0);
    data(15);
    command(0x21);
    data(0x40);
    data(0x80);
    command(0x24);
    for (uint16_t i = 0; i < 16 * 296; i++)
        data(i % 2 ? 0xFF : pixels);
    update(0xF7);
}

static void begin(void)
{
    TCCR0B = 1 << CS01 | 1 << CS00;
    TIMSK0 = 1 << TOIE0;
    TCCR2A = 1 << WGM20; /* as Arduino's init() leaves it */
    TCCR2B = 1 << CS22;
    sei();
    UCSR0B = 1 << TXEN0;
    PORTB = CS;
    DDRB = 0xFF;
#ifdef MEGA
    DDRH = RST | DC;
#else
    PORTD = BUSY | 1 << PD2; /* pull-ups */
#endif
#ifndef BIT_BANGED
    SPCR = 1 << SPE | 1 << MSTR | SPI_BITS;
#endif
#ifdef DOUBLE_SPEED
    SPSR = 1 << SPI2X;
#endif
    _delay_ms(10);
    RST_PORT |= RST;
    _delay_ms(10);
    command(0x18);
    data(0x80);
}

int main(void)
{
    begin();
#ifdef READS
    update(0xB1);
    command(0x1B);
    DDRB &= ~MOSI;
    print(data(0));
    return 0;
#endif
#ifdef SECONDS
    for (uint32_t start = ticks(), left = SECONDS * 1000L; left > 0;)
        for (; left > 0 && ticks() - start >= 250; left--)
            start += 250;
#endif
    draw();
#ifdef PAUSES
    _delay_ms(200000);
    draw();
#endif
#ifdef FOR_EVER
    for (;; draw())
        _delay_ms(150000);
#endif
    command(0x10);
    data(0x01);
#ifdef LAST
    LAST;
#endif
}
