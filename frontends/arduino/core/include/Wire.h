#ifndef TwoWire_h
#define TwoWire_h

#include <Arduino.h>

#define BUFFER_LENGTH 32

/* An I2C bus with nothing on it: no address is acknowledged. */
class TwoWire : public Stream
{
  public:
    void begin(int /*address_or_sda*/ = 0, int /*scl*/ = 0) {}
    void end() {}
    void setClock(uint32_t /*hertz*/) {}

    void beginTransmission(int /*address*/) {}
    uint8_t endTransmission(bool /*stop*/ = true)
    {
        delayMicroseconds(address_microseconds);
        return address_refused;
    }
    uint8_t requestFrom(int /*address*/, int /*count*/, int /*stop*/ = 1)
    {
        delayMicroseconds(address_microseconds);
        return 0;
    }

    using Print::write;
    size_t write(uint8_t /*data*/) override { return 1; }
    size_t write(int /*data*/) { return 1; }
    int available() override { return 0; }
    int read() override { return -1; }
    int peek() override { return -1; }

  private:
    enum { address_refused = 2, address_microseconds = 100 };
};

extern TwoWire Wire;

#endif
