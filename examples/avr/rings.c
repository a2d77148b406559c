/* Draws rings on a 2.9 inch SSD1680 module (gdey029t94), from an ATmega328P with an Uno's wiring.
 * It writes to the registers itself, so that it needs only avr-gcc and avr-libc. */
#ifndef F_CPU
#define F_CPU 16000000UL
#endif

#include <avr/io.h>
#include <stdbool.h>
#include <util/delay.h>

enum { RST = 1 << PB0, DC = 1 << PB1, CS = 1 << PB2, MOSI = 1 << PB3, SCK = 1 << PB5 };
enum { BUSY = 1 << PD7 };
enum { WIDTH = 128, HEIGHT = 296 };

static void print(const char *text)
{
    for (; *text; text++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = *text;
    }
}

static void data(uint8_t value)
{
    PORTB &= ~CS;
    SPDR = value;
    loop_until_bit_is_set(SPSR, SPIF);
    PORTB |= CS;
}

static void command(uint8_t code)
{
    PORTB &= ~DC;
    data(code);
    PORTB |= DC;
}

static void wait_while_busy(void)
{
    for (uint16_t milliseconds = 0; milliseconds < 20000; milliseconds++) {
        _delay_ms(1);
        if (!(PIND & BUSY))
            return;
    }
    print("the panel does not answer\n");
}

static void begin(void)
{
    UBRR0 = F_CPU / 16 / 38400 - 1;
    UCSR0B = 1 << TXEN0;
    PORTB = DC | CS;
    DDRB = RST | DC | CS | MOSI | SCK;
    SPCR = 1 << SPE | 1 << MSTR; /* mode 0, 4 MHz */
    _delay_ms(10);
    PORTB |= RST;
    wait_while_busy();
    command(0x12); /* software reset */
    wait_while_busy();
    command(0x44); /* RAM X window, in bytes */
    data(0);
    data(WIDTH / 8 - 1);
    command(0x18); /* use the chip's own temperature sensor */
    data(0x80);
    command(0x21); /* ignore the second RAM plane; the glass starts at source 8 */
    data(0x40);
    data(0x80);
}

static bool is_white(int16_t x, int16_t y)
{
    int16_t dx = x - WIDTH / 2, dy = y - HEIGHT / 2;
    return (dx * dx + dy * dy) & 512;
}

int main(void)
{
    begin();
    command(0x24); /* write the black/white RAM */
    for (int16_t y = 0; y < HEIGHT; y++) {
        for (int16_t x = 0; x < WIDTH; x += 8) {
            uint8_t pixels = 0;
            for (uint8_t i = 0; i < 8; i++)
                pixels = pixels << 1 | is_white(x + i, y);
            data(pixels);
        }
    }
    command(0x22); /* power up, load the waveform, display, power down */
    data(0xF7);
    command(0x20);
    wait_while_busy();
    command(0x10); /* deep sleep */
    data(0x01);
    print("done\n");
}
