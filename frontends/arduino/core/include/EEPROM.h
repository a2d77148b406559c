#ifndef EEPROM_h
#define EEPROM_h

#include <Arduino.h>

/* Erased at the start of each run. */
class EEPROMClass
{
  public:
    EEPROMClass() { memset(cells, 0xFF, sizeof cells); }

    bool begin(size_t /*size*/ = 0) { return true; }
    bool commit() { return true; }
    uint16_t length() const { return sizeof cells; }

    uint8_t &operator[](size_t address) { return cells[address % sizeof cells]; }
    uint8_t read(size_t address) { return (*this)[address]; }
    void write(size_t address, uint8_t value) { (*this)[address] = value; }
    void update(size_t address, uint8_t value) { write(address, value); }

    template <class T> T &get(size_t address, T &value)
    {
        for (size_t i = 0; i < sizeof value; i++)
            reinterpret_cast<uint8_t *>(&value)[i] = read(address + i);
        return value;
    }

    template <class T> const T &put(size_t address, const T &value)
    {
        for (size_t i = 0; i < sizeof value; i++)
            write(address + i, reinterpret_cast<const uint8_t *>(&value)[i]);
        return value;
    }

  private:
    uint8_t cells[1024];
};

inline EEPROMClass EEPROM;

#endif
