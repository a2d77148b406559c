// Many sketches in one, so that the tests compile only once. The variable SCENARIO lists words
// that choose among them.
#include <SPI.h>
#include <initializer_list>
#include <unistd.h>

const int RST = 8, CS = 10, BUSY = 7, SRAM_CS = 6;
int DC = 9;
volatile bool isReady;

struct Fragile {
    ~Fragile()
    {
        abort();
    }
} fragile;

bool wants(const char *word)
{
    return (String(" ") + getenv("SCENARIO") + " ").indexOf(String(" ") + word + " ") >= 0;
}

const bool threeWire = wants("3wire"), bitBanged = threeWire || wants("bit-banged");

void setup()
{
    if (wants("no-panel")) {
        pinMode(4, OUTPUT);
        digitalRead(5);
        return;
    }
    begin();
    if (wants("read"))
        readTemperature();
    else if (wants("uc8179"))
        refreshUc8179();
    else
        draw();
    if (wants("long-delay")) {
        delay(200000);
        draw();
    }
    end();
}

void loop()
{
    static bool drewLate;
    if (wants("for-ever")) {
        draw();
        delay(150000);
    }
    if (wants("late") && !drewLate && millis() > 180000) {
        drewLate = true;
        draw();
    }
    if (wants("blinks"))
        digitalWrite(LED_BUILTIN, !digitalRead(LED_BUILTIN));
    delay(100);
}

void end()
{
    if (wants("computes"))
        for (double x = 0; x < 2e7; x++)
            continue;
    Serial.println("end");
    if (wants("crashes"))
        *(volatile int *)0 = 1; // the crash
    if (wants("exits"))
        exit(3);
    while (wants("wrong-polarity") && digitalRead(BUSY) == LOW)
        delay(10);
    if (wants("blocks")) {
        Serial.println(getpid());
        delay(1000);
        pause();
    }
    if (wants("parks"))
        while (1)
            ;
}

void begin()
{
    if (wants("other-dc"))
        DC = 5;
    for (int pin : {RST, CS}) {
        digitalWrite(pin, HIGH);
        pinMode(pin, OUTPUT);
    }
    pinMode(DC, wants("dc-input") ? INPUT : OUTPUT);
    pinMode(MOSI, OUTPUT);
    pinMode(SCK, OUTPUT);
    if (!wants("no-begin"))
        SPI.beginTransaction(SPISettings(wants("40MHz") ? 40000000 : 2000000,
                                         wants("lsb") ? LSBFIRST : MSBFIRST,
                                         wants("mode1")   ? SPI_MODE1
                                         : wants("mode3") ? SPI_MODE3
                                                          : SPI_MODE0));
    digitalWrite(RST, LOW);
    delay(10);
    digitalWrite(RST, HIGH);
    delay(10);
}

void send(bool isData, uint8_t value)
{
    if (!threeWire)
        digitalWrite(DC, isData);
    digitalWrite(CS, LOW);
    if (threeWire) {
        digitalWrite(MOSI, isData);
        digitalWrite(SCK, HIGH);
        digitalWrite(SCK, LOW);
    }
    if (bitBanged)
        shiftOut(MOSI, SCK, MSBFIRST, value);
    else
        SPI.transfer(value);
    digitalWrite(CS, HIGH);
}

void command(uint8_t code, std::initializer_list<uint8_t> data = {})
{
    send(false, code);
    for (uint8_t value : data)
        send(true, value);
}

void selectSram(uint8_t instruction)
{
    digitalWrite(SRAM_CS, HIGH);
    pinMode(SRAM_CS, OUTPUT);
    digitalWrite(SRAM_CS, LOW);
    SPI.transfer(instruction);
    SPI.transfer16(0x1234);
}

// Four black columns, then twelve white ones.
void fill(uint8_t plane)
{
    uint8_t pair[] = {0x0F, 0xFF};
    if (wants("sram")) {
        selectSram(2);
        SPI.transfer(pair, 2);
        selectSram(3);
        SPI.transfer(pair, 2);
        digitalWrite(SRAM_CS, HIGH);
    }
    command(plane);
    for (int i = 0; i < 16 * 296; i++)
        send(true, pair[i % 2]);
}

void draw()
{
    command(0x44, {0, 15});
    command(0x18, {0x80});
    command(0x21, {0x40, 0x80});
    fill(0x24);
    command(0x22, {0xF7});
    command(0x20);
    unsigned long start = micros();
    await();
    Serial.println(micros() - start);
}

void await()
{
    unsigned long start = millis();
    if (wants("interrupt")) {
        attachInterrupt(
            digitalPinToInterrupt(BUSY), [] { isReady = true; }, FALLING);
        while (!isReady)
            ;
    } else if (wants("fixed-delay")) {
        delay(1000);
        command(0x10, {0x01});
    } else if (wants("counts")) {
        for (long i = 0; i < 10000000 && digitalRead(BUSY); i++)
            ;
    } else if (wants("times-out")) {
        while (digitalRead(BUSY) && millis() - start < 30000)
            ;
    } else if (wants("spins")) {
        while (digitalRead(BUSY))
            ;
    } else {
        while (digitalRead(BUSY))
            delay(1);
    }
}

void readTemperature()
{
    command(0x18, {0x80});
    command(0x22, {0xB1});
    command(0x20);
    await();
    command(0x1B);
    digitalWrite(DC, HIGH);
    digitalWrite(CS, LOW);
    pinMode(MOSI, INPUT);
    Serial.println(bitBanged ? shiftIn(MOSI, SCK, MSBFIRST) : SPI.transfer(0));
    digitalWrite(CS, HIGH);
}

bool statusIsReady()
{
    digitalWrite(DC, HIGH);
    digitalWrite(CS, LOW);
    uint8_t status = SPI.transfer(0);
    digitalWrite(CS, HIGH);
    return status & 1;
}

// As Waveshare's drivers wait: with a command in the loop, and no delay.
void awaitUc8179()
{
    bool readsStatus = wants("reads-status"), counts = wants("counts");
    long turns = 0;
    do {
        command(0x71);
        if (++turns > 1000000 && counts)
            exit(3);
    } while (readsStatus ? !statusIsReady() : !digitalRead(BUSY));
    Serial.println(turns);
}

void refreshUc8179()
{
    command(0x00, {0x0F});
    command(0x61, {0x02, 0x88, 0x01, 0xE0});
    for (uint8_t plane : {0x10, 0x13}) {
        command(plane);
        for (long i = 0; i < 81L * 480; i++)
            send(true, 0);
    }
    for (uint8_t code : {0x04, 0x12, 0x02}) {
        command(code);
        if (wants("no-status"))
            do
                delay(1);
            while (!digitalRead(BUSY));
        else
            awaitUc8179();
    }
}
