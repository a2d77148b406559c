#ifndef EPDSIM_SPI_H
#define EPDSIM_SPI_H

#include <Arduino.h>

#define SPI_HAS_TRANSACTION 1

#define SPI_MODE0 0
#define SPI_MODE1 1
#define SPI_MODE2 2
#define SPI_MODE3 3

#define SPI_CLOCK_DIV2 2
#define SPI_CLOCK_DIV4 4
#define SPI_CLOCK_DIV8 8
#define SPI_CLOCK_DIV16 16
#define SPI_CLOCK_DIV32 32
#define SPI_CLOCK_DIV64 64
#define SPI_CLOCK_DIV128 128

/* The clock is the very one asked for, as the fastest boards would give it. */
class SPISettings
{
  public:
    constexpr SPISettings(uint32_t hertz = 4000000, uint8_t bit_order = MSBFIRST,
                          uint8_t data_mode = SPI_MODE0)
        : clock(hertz ? hertz : F_CPU / SPI_CLOCK_DIV128), order(bit_order), mode(data_mode & 3)
    {
    }

  private:
    friend class SPIClass;
    uint32_t clock;
    uint8_t order, mode;
};

class SPIClass
{
  public:
    void begin();
    /* The ESP32's form. Wherever it is routed, SPI reaches the panel. */
    void begin(int /*sck*/, int /*miso*/, int /*mosi*/, int /*ss*/ = -1)
    {
        beginTransaction(settings);
    }
    void end();

    void beginTransaction(SPISettings wanted);
    void endTransaction() {}
    void usingInterrupt(int /*number*/) {}

    void setBitOrder(uint8_t order) { beginTransaction({settings.clock, order, settings.mode}); }
    void setDataMode(uint8_t mode) { beginTransaction({settings.clock, settings.order, mode}); }
    void setFrequency(uint32_t hertz) { beginTransaction({hertz, settings.order, settings.mode}); }
    void setClockDivider(uint8_t divider) { setFrequency(F_CPU / max(divider, 2)); }

    uint8_t transfer(uint8_t data);
    uint16_t transfer16(uint16_t data);
    void transfer(void *buffer, size_t count);

    void write(uint8_t data) { transfer(data); }
    void writeBytes(const uint8_t *bytes, size_t count)
    {
        for (size_t i = 0; i < count; i++)
            transfer(bytes[i]);
    }

  private:
    void post_format() const;

    SPISettings settings;
    bool is_on = false;
};

extern SPIClass SPI;

#endif
