/* Print, Stream and the serial ports. */
#include <stdarg.h>

#include <Wire.h>

#include "machine.h"

using namespace epdsim;

HardwareSerial Serial(true), Serial1(false), Serial2(false);
TwoWire Wire;

size_t Print::write(const uint8_t *bytes, size_t count)
{
    size_t done = 0;
    while (done < count && write(bytes[done]))
        done++;
    return done;
}

size_t Print::print(long long number, int base)
{
    return base == 0 ? write(static_cast<uint8_t>(number)) : print_number(String(number, base));
}

size_t Print::print(unsigned long long number, int base)
{
    return base == 0 ? write(static_cast<uint8_t>(number)) : print_number(String(number, base));
}

size_t Print::print_number(String digits)
{
    digits.toUpperCase();
    return print(digits);
}

size_t Print::printf(const char *format, ...)
{
    char *text = nullptr;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0)
        return 0;
    size_t written = write(text, length);
    free(text);
    return written;
}

int Stream::timedPeek()
{
    for (unsigned long start = millis(); peek() < 0 && millis() - start < _timeout;)
        delay(1);
    return peek();
}

int Stream::timedRead()
{
    return timedPeek() < 0 ? -1 : read();
}

String Stream::read_until(int terminator, size_t most)
{
    String text;
    for (int letter; text.length() < most && (letter = timedRead()) >= 0 && letter != terminator;)
        text += static_cast<char>(letter);
    return text;
}

size_t Stream::read_into(void *buffer, int terminator, size_t most)
{
    String text = read_until(terminator, most);
    memcpy(buffer, text.c_str(), text.length());
    return text.length();
}

String Stream::read_number(const char *letters)
{
    String number;
    while (timedPeek() >= 0 && !(peek() && strchr(letters, peek())))
        read();
    while (timedPeek() > 0 && strchr(letters, peek()))
        number += static_cast<char>(read());
    return number;
}

bool Stream::find(const char *target)
{
    String seen;
    for (int letter; !seen.endsWith(target) && (letter = timedRead()) >= 0;)
        seen += static_cast<char>(letter);
    return seen.endsWith(target);
}

void HardwareSerial::begin(unsigned long baud, int /*format*/)
{
    constexpr int bits_per_byte = 10;
    byte_time = baud ? bits_per_byte * second / static_cast<int64_t>(baud) : 0;
}

/* As on an Uno, write() waits only once 64 bytes are queued. */
size_t HardwareSerial::write(uint8_t letter)
{
    sent_until = max(sent_until, now()) + byte_time;
    if (is_console)
        post(POST_SERIAL, 0, letter);
    pass(max(sent_until - queue_size * byte_time - now(), call_time));
    return 1;
}

void HardwareSerial::flush()
{
    pass(max(sent_until - now(), call_time));
}

int HardwareSerial::peek()
{
    idle();
    return -1;
}
