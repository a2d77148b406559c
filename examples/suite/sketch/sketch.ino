// The gauge as a sketch, for a GDEY029T94. To read the temperature, SDA must reach MISO too.
#include <SPI.h>
#include <gauge.h>

const int BUSY_PIN = 7, RESET_PIN = 8, DC_PIN = 9, CS_PIN = 10;
const unsigned WIDTH = 128, HEIGHT = 296;

void setReset(void *, bool level)
{
    digitalWrite(RESET_PIN, level);
}

bool getBusy(void *)
{
    return digitalRead(BUSY_PIN);
}

void sendBytes(void *, bool isData, const uint8_t *bytes, size_t count)
{
    digitalWrite(DC_PIN, isData);
    digitalWrite(CS_PIN, LOW);
    for (size_t i = 0; i < count; i++)
        SPI.transfer(bytes[i]);
    digitalWrite(CS_PIN, HIGH);
}

void receiveBytes(void *, uint8_t *bytes, size_t count)
{
    digitalWrite(DC_PIN, HIGH);
    digitalWrite(CS_PIN, LOW);
    for (size_t i = 0; i < count; i++)
        bytes[i] = SPI.transfer(0);
    digitalWrite(CS_PIN, HIGH);
}

void delayMs(void *, unsigned milliseconds)
{
    delay(milliseconds);
}

const EpdHal hal = {nullptr, setReset, getBusy, sendBytes, receiveBytes, delayMs};
const Epd epd = {&hal, &epd_ssd1680, WIDTH, HEIGHT};
uint8_t images[2 * WIDTH / 8 * HEIGHT];

void setup()
{
    Serial.begin(115200);
    digitalWrite(CS_PIN, HIGH);
    digitalWrite(RESET_PIN, HIGH);
    pinMode(CS_PIN, OUTPUT);
    pinMode(RESET_PIN, OUTPUT);
    pinMode(DC_PIN, OUTPUT);
    pinMode(BUSY_PIN, INPUT);
    SPI.begin();
    SPI.beginTransaction(SPISettings(2000000, MSBFIRST, SPI_MODE0));
    if (!gauge_run(&epd, images))
        Serial.println("the panel stays busy; giving up");
    SPI.endTransaction();
}

void loop()
{
}
