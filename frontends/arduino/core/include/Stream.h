#ifndef Stream_h
#define Stream_h

#include "Print.h"

class Stream : public Print
{
  public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long milliseconds) { _timeout = milliseconds; }
    unsigned long getTimeout() const { return _timeout; }

    bool find(const char *target);
    long parseInt() { return read_number("-0123456789").toInt(); }
    float parseFloat() { return read_number("-.0123456789").toFloat(); }
    size_t readBytes(void *buffer, size_t most) { return read_into(buffer, -1, most); }
    size_t readBytesUntil(char end, void *buffer, size_t most)
    {
        return read_into(buffer, static_cast<uint8_t>(end), most);
    }
    String readString() { return read_until(-1, SIZE_MAX); }
    String readStringUntil(char end) { return read_until(static_cast<uint8_t>(end), SIZE_MAX); }

  protected:
    int timedRead();
    int timedPeek();

    unsigned long _timeout = 1000;

  private:
    String read_until(int terminator, size_t most);
    size_t read_into(void *buffer, int terminator, size_t most);
    String read_number(const char *letters);
};

#endif
