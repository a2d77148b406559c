#ifndef Print_h
#define Print_h

#include "Printable.h"
#include "WString.h"

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class Print
{
  public:
    virtual size_t write(uint8_t letter) = 0;
    virtual size_t write(const uint8_t *bytes, size_t count);
    size_t write(const char *text, size_t count)
    {
        return write(reinterpret_cast<const uint8_t *>(text), count);
    }
    size_t write(const char *text) { return text ? write(text, strlen(text)) : 0; }
    virtual int availableForWrite() { return 0; }
    virtual void flush() {}

    int getWriteError() const { return write_error; }
    void clearWriteError() { write_error = 0; }

    size_t print(const char *text) { return write(text); }
    size_t print(const __FlashStringHelper *text) { return print(String(text)); }
    size_t print(const String &text) { return write(text.c_str(), text.length()); }
    size_t print(const Printable &thing) { return thing.printTo(*this); }
    size_t print(char letter) { return write(static_cast<uint8_t>(letter)); }
    size_t print(unsigned char number, int base = DEC) { return print(0ULL + number, base); }
    size_t print(int number, int base = DEC) { return print(0LL + number, base); }
    size_t print(unsigned number, int base = DEC) { return print(0ULL + number, base); }
    size_t print(long number, int base = DEC) { return print(0LL + number, base); }
    size_t print(unsigned long number, int base = DEC) { return print(0ULL + number, base); }
    size_t print(long long number, int base = DEC);
    size_t print(unsigned long long number, int base = DEC);
    size_t print(double number, int decimals = 2) { return print(String(number, decimals)); }

    size_t println() { return write("\r\n"); }
    size_t println(const Printable &thing) { return end_line(print(thing)); }
    /* By value, so that a static const member needs no definition. */
    template <class T> size_t println(T value) { return end_line(print(value)); }
    template <class T> size_t println(T number, int form) { return end_line(print(number, form)); }

    size_t printf(const char *format, ...) __attribute__((format(printf, 2, 3)));

  protected:
    void setWriteError(int error = 1) { write_error = error; }

  private:
    size_t print_number(String digits);
    size_t end_line(size_t length) { return length + println(); }

    int write_error = 0;
};

#endif
