/* epdsim's Arduino core for the host. It has an Uno's pin names, but claims no architecture, so
 * that libraries take their portable paths. */
#ifndef Arduino_h
#define Arduino_h

/* glibc takes these names, which avr-libc leaves to sketches. */
#define y0 glibc_y0
#define y1 glibc_y1
#define yn glibc_yn
#define j0 glibc_j0
#define j1 glibc_j1
#define jn glibc_jn
#define gamma glibc_gamma
#define select glibc_select
#include <math.h>
#include <stdlib.h>
#undef y0
#undef y1
#undef yn
#undef j0
#undef j1
#undef jn
#undef gamma
#undef select

#include <avr/pgmspace.h>
#include <ctype.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdint.h>

#include "binary.h"
#include "pins_arduino.h"

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define INPUT_PULLDOWN 3
#define CHANGE 2
#define FALLING 3
#define RISING 4
#define EXTERNAL 0
#define DEFAULT 1
#define INTERNAL 3

/* Espressif's boards want these on an interrupt's handler. */
#define IRAM_ATTR
#define ICACHE_RAM_ATTR

#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#define EULER 2.71828182845904523536

#define constrain(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))
#define radians(angle) ((angle)*DEG_TO_RAD)
#define degrees(angle) ((angle)*RAD_TO_DEG)
#define sq(x) ((x) * (x))
#define lowByte(value) ((uint8_t)(value))
#define highByte(value) ((uint8_t)((value) >> 8))
#define bit(number) (1UL << (number))
#define _BV(number) (1 << (number)) /* NOLINT(bugprone-reserved-identifier): avr-libc's name */
#define bitRead(value, number) (((value) >> (number)) & 1)
#define bitSet(value, number) ((value) |= bit(number))
#define bitClear(value, number) ((value) &= ~bit(number))
#define bitToggle(value, number) ((value) ^= bit(number))
#define bitWrite(value, number, level) ((level) ? bitSet(value, number) : bitClear(value, number))
#define digitalPinToInterrupt(pin) (pin)
#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define sei() interrupts()
#define cli() noInterrupts()

typedef uint8_t byte;
typedef uint16_t word;
typedef bool boolean;
typedef enum { LSBFIRST, MSBFIRST } BitOrder;

#ifdef __cplusplus
extern "C" {
#endif

void setup(void);
void loop(void);

unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned int microseconds);
void yield(void);

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
void analogWrite(uint8_t pin, int value);
int analogRead(uint8_t pin);
void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value);
uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order);

void attachInterrupt(uint8_t pin, void (*handler)(void), int mode);
void detachInterrupt(uint8_t pin);
void interrupts(void);
void noInterrupts(void);

char *itoa(int value, char *text, int base);
char *utoa(unsigned value, char *text, int base);
char *ltoa(long value, char *text, int base);
char *ultoa(unsigned long value, char *text, int base);
char *dtostrf(double value, signed char width, unsigned char decimals, char *text);
#if defined __GLIBC__ && __GLIBC__ == 2 && __GLIBC_MINOR__ < 38
#define EPDSIM_HAS_OWN_STRLCPY
size_t strlcpy(char *to, const char *from, size_t size);
size_t strlcat(char *to, const char *from, size_t size);
#endif

#ifndef __cplusplus
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#else
}

/* Not macros, which would break the standard library's headers. */
template <class A, class B> constexpr auto min(A a, B b) -> decltype(true ? A(a) : B(b))
{
    return b < a ? b : a;
}

template <class A, class B> constexpr auto max(A a, B b) -> decltype(true ? A(a) : B(b))
{
    return a < b ? b : a;
}

/* Which the AVR core's macro takes, and the standard overloads find ambiguous. */
constexpr unsigned abs(unsigned value) { return value; }
constexpr unsigned long abs(unsigned long value) { return value; }

long random(long limit);
long random(long least, long limit);
void randomSeed(unsigned long seed);
long map(long value, long from_low, long from_high, long to_low, long to_high);

constexpr uint16_t makeWord(uint16_t value) { return value; }

constexpr uint16_t makeWord(uint8_t high, uint8_t low) { return high << 8 | low; }

#define word(...) makeWord(__VA_ARGS__)

#define EPDSIM_LETTER_TEST(name, test) \
    inline bool name(int letter) { return test(letter); }
EPDSIM_LETTER_TEST(isAlpha, isalpha)
EPDSIM_LETTER_TEST(isAlphaNumeric, isalnum)
EPDSIM_LETTER_TEST(isAscii, isascii)
EPDSIM_LETTER_TEST(isControl, iscntrl)
EPDSIM_LETTER_TEST(isDigit, isdigit)
EPDSIM_LETTER_TEST(isGraph, isgraph)
EPDSIM_LETTER_TEST(isHexadecimalDigit, isxdigit)
EPDSIM_LETTER_TEST(isLowerCase, islower)
EPDSIM_LETTER_TEST(isPrintable, isprint)
EPDSIM_LETTER_TEST(isPunct, ispunct)
EPDSIM_LETTER_TEST(isSpace, isspace)
EPDSIM_LETTER_TEST(isUpperCase, isupper)
EPDSIM_LETTER_TEST(isWhitespace, isblank)

/* There is no buzzer, no sensor and no converter on this board. */
inline unsigned long pulseIn(uint8_t /*pin*/, uint8_t /*level*/, unsigned long limit = 1000000)
{
    delayMicroseconds(limit);
    return 0;
}

inline void tone(uint8_t /*pin*/, unsigned /*hertz*/, unsigned long /*milliseconds*/ = 0) {}

inline void noTone(uint8_t /*pin*/) {}

inline void analogReference(uint8_t /*source*/) {}

inline void analogReadResolution(int /*bits*/) {}

#include "HardwareSerial.h"
#endif

#endif
