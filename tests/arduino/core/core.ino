// Prints one line for each expectation, which ends in "ok" if it holds.
#include <EEPROM.h>
#include <Wire.h>

#define EXPECT(value, text) expect(__LINE__, value, text)

// Names that are free on a board, though glibc has them.
int y1, index, send;
unsigned long time;

const char word0[] PROGMEM = "zero";
const char *const words[] PROGMEM = {word0};
const uint32_t longs[] PROGMEM = {1, 2};

struct Paper : Print {
    String text;
    size_t write(uint8_t letter) override
    {
        return text.concat(char(letter));
    }
};

struct Tape : Stream {
    const char *rest = "x=-12,2.5;tail";
    int available() override
    {
        return strlen(rest);
    }
    int peek() override
    {
        return *rest ? *rest : -1;
    }
    int read() override
    {
        return *rest ? *rest++ : -1;
    }
    size_t write(uint8_t) override
    {
        return 0;
    }
};

const int select = 4;

void setup()
{
    EXPECT(printed(255, HEX) + printed(-1, HEX) + printed(byte(5), BIN), "FFFFFFFFFF101");
    EXPECT(printed(2.5, 0) + " " + printed(-0.125f, 2) + " " + printed(-7L, DEC), "3 -0.13 -7");
    EXPECT(String(255, HEX) + 'x' + 1 + 2.0 + F("f") + byte(7), "ffx12.00f7");
    EXPECT("a" + String("b") + String(), "ab");

    String text = "  Hello, world ";
    text.trim();
    text.replace("l", "ll");
    text += text;
    EXPECT(text, "Hellllo, worlldHellllo, worlld");
    EXPECT(text.substring(9, 7) + text.substring(28) + text.substring(99), ", ld");
    EXPECT(String(text.indexOf('w')) + text.lastIndexOf("He") + text.indexOf("z"), "915-1");
    EXPECT(String(text.startsWith("He")) + text.endsWith("ld") + String("d").endsWith("ld"), "110");
    text = 42;
    EXPECT(text.toInt() + (text == "42") + (text < "5"), "44");

    char buffer[16];
    EXPECT(dtostrf(3.14159, 6, 2, buffer), "  3.14");
    EXPECT(itoa(-35, buffer, 10), "-35");
    EXPECT((char *)pgm_read_word(&words[0]), "zero");
    EXPECT(pgm_read_dword(longs), "1");
    EXPECT(B0101 + B11111111 + word(1, 2), "518");
    EXPECT(max(1, 2.5) + min(3u, 4) + map(5, 0, 10, 0, 100) + constrain(9, 0, 1), "56.50");
    EXPECT(abs(-1.5), "1.50");

    Tape tape;
    EXPECT(tape.parseInt(), "-12");
    EXPECT(tape.parseFloat(), "2.50");
    EXPECT(tape.find(";") ? tape.readString() : "", "tail");

    EEPROM.put(2, 0x1234);
    EXPECT(EEPROM.read(0) + EEPROM[3], "273");
    Wire.beginTransmission(0x3C);
    EXPECT(Wire.endTransmission(), "2");

    Serial1.begin(9600);
    time = millis();
    Serial1.print("twenty-four letters long");
    Serial1.flush();
    EXPECT((millis() - time + 2) / 5, "5");
    EXPECT(pulseIn(select, HIGH, 1000), "0");
    analogReference(DEFAULT);

    char cut[6];
    EXPECT(strlcpy(cut, "abc", sizeof cut), "3");
    EXPECT(strlcat(cut, "defg", sizeof cut), "7");
    EXPECT(cut, "abcde");
    EXPECT(noReturn() * 0, "0");
}

void loop()
{
}

int IRAM_ATTR noReturn()
{
}

template <class T> String printed(T number, int form)
{
    Paper paper;
    paper.print(number, form);
    return paper.text;
}

template <class T> void expect(int line, T value, const char *expected)
{
    Serial.printf("line %d: '%s' %s\n", line, String(value).c_str(),
                  String(value) == expected ? "ok" : "is wrong");
}
