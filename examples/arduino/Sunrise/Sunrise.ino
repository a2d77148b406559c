// Draws a sunrise on a 2.9 inch SSD1680 module (gdey029t94). It needs no library and no frame
// buffer, so it fits an Uno.
#include <SPI.h>

const int RST = 8, DC = 9, CS = 10, BUSY = 7;
const int WIDTH = 128, HEIGHT = 296, HORIZON = 180;

void setup()
{
    Serial.begin(115200);
    beginPanel();
    unsigned long start = millis();
    showPicture(isLit);
    Serial.print(F("drawn in "));
    Serial.print(millis() - start);
    Serial.println(F(" ms"));
    sleepPanel();
}

void loop()
{
}

// How bright the scene is at a point, from 0 to 16.
int brightness(long x, long y)
{
    long dx = x - WIDTH / 2, dy = y - (HORIZON - 14);
    if (y >= HORIZON) {
        long glitter = 14 + (y - HORIZON) / 4 + (y / 3 * 7) % 13;
        return y % 6 < 3 && abs(dx) < glitter ? 16 : 2;
    }
    long distance = dx * dx + dy * dy;
    if (distance < 38 * 38)
        return distance < 35 * 35 ? 16 : 0;
    return y * 14 / HORIZON;
}

bool isLit(int x, int y)
{
    static const uint8_t dither[4][4] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    return brightness(x, y) > dither[y % 4][x % 4];
}
