// The driver. The chip's defaults after a reset suit this module, but for the RAM window.

void beginPanel()
{
    digitalWrite(RST, HIGH);
    digitalWrite(CS, HIGH);
    pinMode(RST, OUTPUT);
    pinMode(DC, OUTPUT);
    pinMode(CS, OUTPUT);
    pinMode(BUSY, INPUT);
    SPI.begin();
    SPI.beginTransaction(SPISettings(4000000, MSBFIRST, SPI_MODE0));

    digitalWrite(RST, LOW);
    delay(10);
    digitalWrite(RST, HIGH);
    waitWhileBusy();
    command(0x12); // software reset
    waitWhileBusy();
    command(0x44); // RAM X window, in bytes
    data(0);
    data(WIDTH / 8 - 1);
    command(0x18); // use the chip's own temperature sensor
    data(0x80);
    command(0x21); // ignore the second RAM plane; the glass starts at source 8
    data(0x40);
    data(0x80);
}

void showPicture(bool (*isWhite)(int x, int y))
{
    command(0x24); // write the black/white RAM
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x += 8) {
            uint8_t pixels = 0;
            for (int i = 0; i < 8; i++)
                pixels = pixels << 1 | isWhite(x + i, y);
            data(pixels);
        }
    }
    command(0x22); // power up, load the waveform, display, power down
    data(0xF7);
    command(0x20);
    waitWhileBusy();
}

void sleepPanel()
{
    command(0x10);
    data(0x01);
}

void waitWhileBusy()
{
    unsigned long start = millis();
    do {
        delay(1);
        if (millis() - start > 20000) {
            Serial.println(F("the panel does not answer"));
            return;
        }
    } while (digitalRead(BUSY) == HIGH);
}

void command(uint8_t code)
{
    send(LOW, code);
}

void data(uint8_t value)
{
    send(HIGH, value);
}

void send(int dc, uint8_t value)
{
    digitalWrite(DC, dc);
    digitalWrite(CS, LOW);
    SPI.transfer(value);
    digitalWrite(CS, HIGH);
}
