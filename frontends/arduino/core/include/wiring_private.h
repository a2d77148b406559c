/* Libraries include it for what Arduino.h has here. */
#include <Arduino.h>
