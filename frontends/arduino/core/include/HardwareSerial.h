#ifndef HardwareSerial_h
#define HardwareSerial_h

#include "Stream.h"

#define SERIAL_8N1 0x06

/* Sends at its baud rate, and never receives. Only Serial's output is shown. */
class HardwareSerial : public Stream
{
  public:
    explicit constexpr HardwareSerial(bool console) : is_console(console) {}

    void begin(unsigned long baud, int format = SERIAL_8N1);
    void end() { flush(); }
    operator bool() const { return true; }

    int peek() override;
    int read() override { return peek(); }
    int available() override { return peek() >= 0; }

    using Print::write;
    size_t write(uint8_t letter) override;
    size_t write(int letter) { return write(static_cast<uint8_t>(letter)); }
    size_t write(unsigned letter) { return write(static_cast<uint8_t>(letter)); }
    size_t write(long letter) { return write(static_cast<uint8_t>(letter)); }
    size_t write(unsigned long letter) { return write(static_cast<uint8_t>(letter)); }
    int availableForWrite() override { return queue_size; }
    void flush() override;

  private:
    static constexpr int queue_size = 64;
    bool is_console;
    int64_t byte_time = 0, sent_until = 0;
};

extern HardwareSerial Serial, Serial1, Serial2;

#endif
